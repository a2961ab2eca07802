/** @import { Bench } from '../state/bench.js' */
/** @import { Action } from '../state/store.js' */
import { dropMinimum, dropWindow, lift, liftServeAll, pin, setRule } from '../actions/lifting.js';
import { h } from '../dom/h.js';
import { liftKinds, pinKinds, without } from '../state/pins.js';
import { goalOf, periodsOf } from '../state/question.js';
import { calendarWords, liftWords, minimumWords, pinWords, ruleWords, windowWords } from '../words/conditions.js';
import { count, listed, number } from '../words/format.js';
import { button, hint } from './controls.js';

const mostListed = 12;

/**
 * @param {string} words
 * @param {Action} change
 * @param {boolean} [isGiven]
 */
const liftable = (words, change, isGiven) =>
  h(
    'li.liftable',
    { key: words, class: !isGiven && 'own', title: isGiven && 'Part of the data' },
    h('span', {}, words),
    button('✕', change, { class: 'quiet', 'aria-label': `Lift “${words}”` }),
  );

/** @param {string[]} ids A few have an entry each, and many share one. */
const grouped = ids => (ids.length > mostListed ? [ids] : ids.map(id => [id]));

/**
 * The data's periods, pins and rules, those that the form's question adds, and what it lifts.
 * @param {Bench} bench
 */
export function conditionList({ question, data, preview }) {
  const pins = (/** @type {boolean} */ isGiven) =>
    pinKinds.flatMap(kind =>
      grouped(isGiven ? without(data?.pins[kind] ?? [], question.lift[kind]) : question.pins[kind]).map(ids =>
        liftable(pinWords(kind, ids, data), pin(data, kind, ids, false), isGiven),
      ),
    );
  const lifted = liftKinds.flatMap(kind =>
    grouped(question.lift[kind]).map(ids => {
      const words = liftWords(kind, ids, data);
      const putBack = kind === 'rules' || kind === 'budgets' ? lift(kind, ids, false) : pin(data, kind, ids, true);
      return h('li', {}, h('s', {}, words), button('Put back', putBack, { 'aria-label': `Put back “${words}”` }));
    }),
  );
  const given = without(data?.ruleKeys ?? [], question.lift.rules);
  const unlisted = [given, question.rules, question.windows].reduce(
    (sum, list) => sum + Math.max(list.length - mostListed, 0),
    0,
  );
  const carryOver = question.carryOver ?? (data?.carryOver || null);
  const calendar = calendarWords({ periods: periodsOf(question, data), carryOver });
  const entries = [
    ...calendar.map(words => h('li', {}, words)),
    question.serveAll && goalOf(question) !== 'cover' && liftable('Every item', liftServeAll),
    ...pins(true),
    ...given
      .slice(0, mostListed)
      .map(key => liftable(liftWords('rules', [key], data), lift('rules', [key], true), true)),
    ...pins(false),
    ...question.rules.slice(-mostListed).map(rule => liftable(ruleWords(rule, data), setRule(rule, false))),
    ...question.minimums.map(minimum => liftable(minimumWords(minimum), dropMinimum(minimum[0]))),
    ...question.windows.slice(-mostListed).map(window => liftable(windowWords(window, data), dropWindow(window.item))),
    unlisted > 0 && h('li', {}, `${number(unlisted)} more rules`),
    ...lifted,
  ].filter(Boolean);

  const { budgetCount = 0, ruleCount = 0, pinCount = 0 } = preview?.read ?? {};
  const coming = [
    budgetCount && count(budgetCount, 'budget'),
    ruleCount + pinCount && count(ruleCount + pinCount, 'condition'),
  ];
  const parts = coming.flatMap(part => part || []);
  return [
    entries.length > 0 &&
      h('fieldset', { id: 'conditions' }, h('legend', {}, 'Conditions'), h('ul.conditions', {}, entries)),
    parts.length > 0 && hint(`The data brings ${listed(parts)}. You will see them beside the answer.`),
  ];
}
