/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from './bench.js' */
/** @import { Choice } from './choices.js' */
/** @import { Draft } from './draft.js' */
/** @import { Question } from './question.js' */
import { digitsOf, typed } from './amounts.js';
import { partsOf } from './choices.js';
import { pinKinds, pinsOf, pinsWithout, pinTraits, withPins } from './pins.js';
import { ownCapacityOf } from './question.js';

/**
 * Only what the user changed is taken over, so a capacity or a must-have that the new files change comes through.
 * @param {Bench} bench
 * @param {Data} data
 * @returns {Pick<Draft, 'question' | 'revises'>}
 */
export function revisionOf(bench, data) {
  const { question, mark } = bench;
  const settled = (/** @type {string} */ text) => typed(digitsOf(text, mark));
  const capacity = settled(question.capacity);
  return {
    question: {
      ...question,
      capacity: capacity === ownCapacityOf(question, data) ? '' : capacity,
      minProfit: settled(question.minProfit),
      maxNewWeight: settled(question.maxNewWeight),
      budgets: question.budgets.map(([id, limit]) => [id, settled(limit)]),
    },
    revises: {
      runId: bench.run?.result ? bench.run.id : (bench.run?.fromRunId ?? null),
      capacity: typed(data.capacity),
    },
  };
}

/**
 * A draft's question as it is asked of the stored data: without what the data lacks.
 * @param {Question} question
 * @param {Data} data
 * @param {Record<'items' | 'elements', Set<string>>} known
 * @returns {{ question: Question, gone: string[] }}
 */
export function fitted(question, data, known) {
  /** @type {Set<string>} */
  const gone = new Set();
  const among = (/** @type {Set<string>} */ there) => (/** @type {string} */ id) => there.has(id) || !gone.add(id);

  const isBudget = among(new Set(data.budgets.map(budget => budget.id)));
  const budgets = question.budgets.filter(([id]) => isBudget(id));
  const minimums = question.minimums.filter(([id]) => isBudget(id));

  const isPeriod = among(new Set((data.hasPeriods ? data : question).periods.map(period => period.id)));
  const periods = question.periods
    .filter(period => isPeriod(period.id))
    .map(period => ({
      ...period,
      budgets: period.budgets && Object.fromEntries(Object.entries(period.budgets).filter(([id]) => isBudget(id))),
    }));
  const windows = question.windows.filter(
    ({ item, earliest, latest }) => among(known.items)(item) && [earliest, latest].every(id => !id || isPeriod(id)),
  );

  /** @type {Schema['Rule'][]} */
  const rules = question.rules
    .filter(({ budget, period }) => (!budget || isBudget(budget)) && (!period || isPeriod(period)))
    .map(rule => ({
      ...rule,
      items: rule.items?.filter(among(known.items)),
      elements: rule.elements?.filter(among(known.elements)),
    }))
    .filter(rule => rule.items?.length || rule.elements?.length);
  const lift = {
    ...pinsWithout(question.lift, pinsWithout(question.lift, pinsOf(data.pins))),
    rules: question.lift.rules.filter(key => data.ruleKeys.includes(key) || !gone.add('a rule that you lifted')),
    budgets: question.lift.budgets.filter(isBudget),
  };

  /** @type {Question} */
  let fit = { ...question, pins: pinsOf({}), budgets, minimums, periods, windows, rules, lift };
  for (const kind of pinKinds)
    fit = withPins(fit, data, kind, question.pins[kind].filter(among(known[pinTraits[kind].of])), true);
  return { question: fit, gone: [...gone] };
}

/**
 * What the user said of stored data, for the next files. Its capacity is left to the question.
 * @param {Schema['Reading'] | null} reading
 * @param {Choice[]} worded The same choices, if this tab still has their words.
 * @returns {Pick<Draft, 'choices' | 'corrections' | 'options' | 'readsCapacity'>}
 */
export function saidOf(reading, worded) {
  const { capacity, choices, tables, rows, ...options } = reading ?? {};
  const ids = choices ?? [];
  // A field cannot hold a line break, so the option has a word for it.
  const given = Object.entries(options).flatMap(([name, text]) =>
    text ? [[name, text.replace('\n', 'newline')]] : [],
  );
  return {
    choices: ids.map(id => worded.find(choice => choice.id === id) ?? { id }),
    corrections: { ...(tables?.length && { tables }), ...(rows?.length && { rows }) },
    options: Object.fromEntries(given),
    readsCapacity: ids.some(id => partsOf(id).code === 'scale'),
  };
}
