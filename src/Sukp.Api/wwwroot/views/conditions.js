/** @import { Bench } from '../state/bench.js' */
/** @import { Action } from '../state/store.js' */
import { whatIf } from '../actions/asking.js';
import { liftAll, liftRule, pin, withoutServingAll } from '../actions/lifting.js';
import { h } from '../dom/h.js';
import { pinKinds } from '../state/pins.js';
import { goalOf } from '../state/question.js';
import { pinWords, ruleWords } from '../words/conditions.js';
import { count, listed, number } from '../words/format.js';
import { button, hint } from './controls.js';

const mostListed = 12;

/**
 * @param {string} words
 * @param {Action} lift
 */
const liftable = (words, lift) =>
  h(
    'li.liftable',
    { key: words },
    h('span', {}, words),
    button('✕', lift, { class: 'quiet', 'aria-label': `Lift “${words}”` }),
  );

/**
 * The pins and rules of the form's question. The data's own rules hold for every question.
 * @param {Bench} bench
 */
export function conditionList({ question, data, preview }) {
  const pins = pinKinds.flatMap(kind =>
    question.pins[kind].length > mostListed
      ? [liftable(pinWords(kind, question.pins[kind], data), liftAll(kind))]
      : question.pins[kind].map(id => liftable(pinWords(kind, [id], data), pin(kind, id, false))),
  );
  const ownRules = data?.rules ?? [];
  const unlisted = [ownRules, question.rules].reduce((sum, rules) => sum + Math.max(rules.length - mostListed, 0), 0);
  const entries = [
    question.serveAll && goalOf(question) !== 'cover' && liftable('Every item', whatIf(withoutServingAll)),
    ...pins,
    ...question.rules.slice(-mostListed).map(rule => liftable(ruleWords(rule, data), liftRule(rule))),
    ...ownRules.slice(0, mostListed).map(rule => h('li', { title: 'Part of the data' }, ruleWords(rule, data))),
    unlisted > 0 && h('li', {}, `${number(unlisted)} more rules`),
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
