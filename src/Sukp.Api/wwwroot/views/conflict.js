/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
import { lifterOf, pin } from '../actions/lifting.js';
import { h } from '../dom/h.js';
import { conditionWords, labelsOf } from '../words/conditions.js';
import { button, hint } from './controls.js';

/**
 * @param {Schema['Condition']} condition
 * @param {Pick<Schema['Run'], 'serveAll' | 'rules'>} question
 * @param {Data} data
 */
function remedyFor(condition, { serveAll, rules }, data) {
  // Where every item is asked for, no pin requires this one, and lifting a pin would change nothing.
  if (serveAll && condition.kind === 'requiredItem' && condition.id != null) {
    const words = `Covering ${labelsOf(data, 'items', [condition.id])}`;
    return { words, label: 'Leave it out', lift: pin(data, 'excludedItems', [condition.id], true) };
  }

  return { words: conditionWords(condition, data), label: 'Lift', lift: lifterOf(condition, data, rules ?? []) };
}

/**
 * @param {Pick<Schema['Run'], 'conflict' | 'serveAll' | 'rules'>} question An infeasible run's, or one that was refused.
 * @param {Data} data
 */
export function conflictView(question, data) {
  const parts = (question.conflict ?? []).map(condition => {
    const { words, label, lift } = remedyFor(condition, question, data);
    return h('li', {}, h('span', {}, words), lift && button(label, lift, { 'aria-label': `${label}: ${words}` }));
  });
  const heading = parts.length === 1 ? 'This cannot hold' : 'These cannot hold together';
  return (
    parts.length > 0 &&
    h(
      'div',
      { id: 'conflict' },
      h('h3', {}, heading),
      hint('Lift one to ask again without it.'),
      h('ul.conflict', {}, parts),
    )
  );
}
