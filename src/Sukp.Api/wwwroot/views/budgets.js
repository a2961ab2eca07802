/** @import { Bench } from '../state/bench.js' */
import { edit } from '../actions/editing.js';
import { h } from '../dom/h.js';
import { digitsOf, isAmbiguous, typed } from '../state/amounts.js';
import { withBudget } from '../state/question.js';
import { number } from '../words/format.js';
import { hint, input } from './controls.js';

/**
 * Each budget with its limit, which can be changed, and what the answer on the screen uses of it.
 * @param {Bench} bench
 */
export function budgetBars(bench) {
  const own = new Map(bench.data?.budgets.map(budget => [budget.id, typed(budget.capacity)]));
  const limits = new Map([...own, ...bench.question.budgets]);
  for (const id of bench.question.lift.budgets) {
    own.set(id, 'No limit');
    limits.set(id, '');
  }
  const uses = new Map(bench.answer?.solution.budgets.map(budget => [budget.id, budget.use]));
  const bars = [...limits].map(([id, limit]) => budgetBar(id, limit, own.get(id), uses.get(id), bench));
  return bars.length > 0 && h('fieldset', { id: 'budgets' }, h('legend', {}, 'Budgets'), h('div.budgets', {}, bars));
}

/**
 * @param {string} id
 * @param {string} limit
 * @param {string | undefined} ownLimit
 * @param {number | undefined} use
 * @param {Bench} bench
 */
function budgetBar(id, limit, ownLimit, use, { mark }) {
  const digits = digitsOf(limit.trim() || (ownLimit ?? ''), mark);
  const share = use && digits ? use / Number(digits) : 0;
  const change = (/** @type {string} */ text) => edit(question => withBudget(question, id, text));
  return h(
    'div.budget',
    { key: id },
    h('span', {}, id),
    h('span.hint.number', {}, use !== undefined && `${number(use)} of`),
    input(limit, change, { 'aria-label': `Budget for ${id}`, placeholder: ownLimit, inputmode: 'decimal' }),
    h('span.bar', { class: share > 1 && 'over' }, h('span', { style: `width: ${100 * Math.min(share, 1)}%` })),
    isAmbiguous(limit) && hint(`Read as ${digits}.`),
  );
}
