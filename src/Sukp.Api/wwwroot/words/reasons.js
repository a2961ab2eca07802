/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
import { conditionWords, labelsOf } from './conditions.js';
import { number, some } from './format.js';

/** @typedef {Schema['ExplanationEntry'] | Schema['ShortlistAnswer']} Alternative */

const namesShown = 5;

/** @param {number} loss It may be text, for its digits. */
const sizeOf = loss => number(`${loss}`.replace(/^-/, ''));

/**
 * @param {Alternative} alternative
 * @param {Schema['Objective']} objective
 */
export function costWords({ loss }, objective) {
  const [worse, better, same] =
    objective === 'leastWeight'
      ? ['adds # to the weight', 'saves # of the weight', 'weighs the same']
      : ['earns # less', 'earns # more', 'earns the same'];
  return (loss ? (loss > 0 ? worse : better) : same).replace('#', sizeOf(loss ?? 0));
}

/**
 * @param {Alternative} alternative
 * @param {Schema['Objective']} objective
 */
export function doubtWords({ outcome, upperBound, weightLowerBound }, objective) {
  if (outcome === 'optimal') return '';
  const bound = objective === 'leastWeight' ? weightLowerBound : upperBound;
  const limit = objective === 'leastWeight' ? 'weighs less than' : 'earns more than';
  return bound === null ? 'Not proven.' : `That is not proven, but no such plan ${limit} ${number(bound)}.`;
}

/**
 * @param {string[]} ids
 * @param {Data} data
 */
export const itemWords = (ids, data) => some(labelsOf(data, 'items', ids), namesShown);

/**
 * Why an item is in the answer, or is not.
 * @param {Schema['ExplanationEntry']} entry
 * @param {Schema['Objective']} objective
 * @param {Data} data
 */
export function reasonFor(entry, objective, data) {
  const { chosen, pinned, outcome, status, conflict } = entry;
  if (outcome === 'infeasible') {
    const parts =
      conflict?.filter(part => part.id !== entry.item || !/^(required|excluded)Item$/.test(part.kind)) ?? [];
    const cause = some(
      parts.map(part => `“${conditionWords(part, data)}”`),
      namesShown,
    );
    return `No plan can ${chosen ? 'do without it' : 'have it'}${cause ? `, because of ${cause}` : ''}.`;
  }
  if (entry.profit === null)
    return status === 'queued' || status === 'running'
      ? 'Searching…'
      : 'No such plan was found, and none was ruled out.';

  const others = (/** @type {string[]} */ ids) =>
    itemWords(
      ids.filter(id => id !== entry.item),
      data,
    );
  const [comeIn, goOut] = [others(entry.itemsIn), others(entry.itemsOut)];
  const plan = outcome === 'optimal' ? 'the best plan' : 'the best plan found';
  return [
    pinned && `A condition keeps it ${chosen ? 'in' : 'out'}.`,
    `${chosen ? 'Without' : 'With'} it, ${plan} ${costWords(entry, objective)}.`,
    goOut && `It gives up ${goOut}.`,
    comeIn && `It gains ${comeIn}.`,
    doubtWords(entry, objective),
  ]
    .filter(Boolean)
    .join(' ');
}
