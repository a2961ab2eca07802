/** @import { Bench } from '../state/bench.js' */
import { edit } from '../actions/editing.js';
import { h } from '../dom/h.js';
import { digitsOf, isAmbiguous, typed } from '../state/amounts.js';
import { standingBudgets, withBudget } from '../state/question.js';
import { number } from '../words/format.js';
import { hint, input } from './controls.js';

/**
 * Each budget with its limit, which can be changed, and what the answer on the screen uses of it.
 * @param {Bench} bench
 */
export function budgetBars(bench) {
  const { question, data, answer } = bench;
  const own = new Map(standingBudgets(question, data).map(budget => [budget.id, budget]));
  const [limits, minimums] = [new Map(question.budgets), new Map(question.minimums)];
  const uses = new Map(answer?.solution.budgets.map(budget => [budget.id, budget.use]));
  const ids = new Set([...(data?.budgets ?? []).map(budget => budget.id), ...limits.keys(), ...question.lift.budgets]);
  const bars = [...ids].map(id => {
    const ownLimit = typed(own.get(id)?.capacity);
    const minimum = minimums.get(id) ?? typed(own.get(id)?.minimum);
    return budgetBar(id, { limit: limits.get(id) ?? ownLimit, ownLimit, minimum }, uses.get(id), bench);
  });
  return bars.length > 0 && h('fieldset', { id: 'budgets' }, h('legend', {}, 'Budgets'), h('div.budgets', {}, bars));
}

/**
 * @param {string} id
 * @param {Record<'limit' | 'ownLimit' | 'minimum', string>} limits Each is empty where there is none.
 * @param {number | undefined} use
 * @param {Bench} bench
 */
function budgetBar(id, { limit, ownLimit, minimum }, use, { data, mark }) {
  const digits = digitsOf(limit.trim() || ownLimit, mark);
  const [used, most] = [Number(use ?? -Infinity), Number(digits ?? Infinity)];
  const share = used > most ? 1 : used > 0 ? used / most : 0;
  const change = (/** @type {string} */ text) => edit(question => withBudget(question, data, id, text));
  return h(
    'div.budget',
    { key: id },
    h('span', {}, id),
    h('span.hint.number', {}, use !== undefined && `${number(use)} of`),
    input(limit, change, {
      'aria-label': `Budget for ${id}`,
      placeholder: ownLimit || 'No limit',
      inputmode: 'decimal',
    }),
    h('span.bar', { class: used > most && 'over' }, h('span', { style: `width: ${100 * share}%` })),
    minimum !== '' && hint(`At least ${number(digitsOf(minimum, '.'))}.`),
    isAmbiguous(limit) && hint(`Read as ${digits}.`),
  );
}
