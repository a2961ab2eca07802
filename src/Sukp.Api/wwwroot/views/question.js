/** @import { Bench } from '../state/bench.js' */
/** @import { Goal } from '../state/question.js' */
/** @import { State } from '../state/state.js' */
import { drawCurve, solve } from '../actions/asking.js';
import { edit, setEffort, setting } from '../actions/editing.js';
import { h } from '../dom/h.js';
import { digitsOf, isAmbiguous, typed } from '../state/amounts.js';
import { doubtsOf, hasWeights } from '../state/bench.js';
import { goalOf, withGoal } from '../state/question.js';
import { number } from '../words/format.js';
import { budgetBars } from './budgets.js';
import { conditionList } from './conditions.js';
import { button, field, form, hint, input, menu, options, submitButton } from './controls.js';

/** @type {Record<Goal, string>} */
const goals = {
  mostProfit: 'The most profit that fits',
  leastWeight: 'The least weight that reaches a profit',
  cover: 'Cover everything, with the least weight',
};
const capacityPrompt = 'How much weight can you afford?';
const newWeightHelp = 'What the elements that the earlier answer lacked may weigh together.';

/**
 * @param {Bench} bench
 * @param {State} state
 */
export function questionForm(bench, { effort, visit }) {
  const { question } = bench;
  const goal = goalOf(question);
  const isWeighed = hasWeights(bench);
  const disabled = doubtsOf(bench).length > 0;
  // After the last answer, the focus goes to what is still to do.
  const isNext = visit.lead === 'onward' && !bench.isReading && Boolean(bench.preview?.read);
  const lacksCapacity = isWeighed && !question.capacity && capacityByDefault(bench) === capacityPrompt;
  const changeGoal = (/** @type {Goal} */ chosen) => edit(asked => withGoal(asked, chosen));
  return form(
    { id: 'question', class: 'card stack', tabindex: -1, 'aria-label': 'The question' },
    solve,
    (isWeighed || goal !== 'mostProfit') && field('Goal', menu(goal, options(goals), changeGoal, { name: 'goal' })),
    (goal === 'leastWeight' || question.minProfit !== '') &&
      amountField(bench, 'minProfit', 'Profit to reach', 'The most that fits'),
    isWeighed &&
      amountField(bench, 'capacity', 'Capacity', capacityByDefault(bench), totalWords(bench), isNext && lacksCapacity),
    budgetBars(bench),
    conditionList(bench),
    isWeighed &&
      isReplanning(bench) &&
      amountField(bench, 'maxNewWeight', 'Most new weight', 'No limit', newWeightHelp),
    h(
      'details',
      {},
      h('summary', {}, 'More options'),
      h(
        'div.fields',
        {},
        field(
          'Time limit (s)',
          input(effort.seconds, seconds => setEffort({ seconds }), { inputmode: 'decimal' }),
        ),
        field(
          'Threads',
          input(effort.threads, threads => setEffort({ threads }), { inputmode: 'numeric' }),
        ),
      ),
    ),
    h(
      'div.fields',
      {},
      submitButton('Solve', { disabled, focus: isNext && !lacksCapacity }),
      isWeighed && button('See the curve', drawCurve, { disabled }),
    ),
    disabled && hint('Answer the questions about your data first.'),
  );
}

/**
 * @param {Bench} bench
 * @param {'capacity' | 'minProfit' | 'maxNewWeight'} name
 * @param {string} label
 * @param {string} placeholder What holds while it is empty.
 * @param {string} [help]
 * @param {boolean} [focus]
 */
function amountField({ question, mark }, name, label, placeholder, help, focus) {
  const text = question[name];
  const control = input(text, entry => edit(setting({ [name]: entry })), {
    name,
    placeholder,
    inputmode: 'decimal',
    focus,
  });
  return field(label, control, isAmbiguous(text) ? `Read as ${digitsOf(text, mark)}.` : help);
}

/** @param {Bench} bench Whether there is an answer on earlier data, to stay close to. */
function isReplanning({ question, asked, draft, run, earlier }) {
  const isRevised = draft ? draft.revises?.runId : earlier && earlier.instanceId !== run?.instanceId;
  return Boolean(isRevised || question.maxNewWeight || asked?.maxNewWeight);
}

/** @param {Bench} bench */
function capacityByDefault({ question, data, preview, draft }) {
  if (goalOf(question) === 'cover') return 'No limit';
  const own = data?.capacity ?? preview?.read?.capacity ?? (draft?.revises && digitsOf(draft.revises.capacity, '.'));
  if (own != null) return typed(own);
  return data || (preview?.read?.capacity === null && !preview.read.needsCapacity) ? 'No limit' : capacityPrompt;
}

/** @param {Bench} bench */
function totalWords({ data, preview }) {
  const total = data?.totalWeight ?? preview?.read?.totalWeight;
  return total === undefined ? undefined : `Everything together weighs ${number(total)}.`;
}
