/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { PinKind } from '../state/pins.js' */
/** @import { Question } from '../state/question.js' */
import { digitsOf } from '../state/amounts.js';
import { liftKinds, pinKinds, pinTraits } from '../state/pins.js';
import { goalOf } from '../state/question.js';
import { count, number, some } from './format.js';

const namesShown = 6;

/**
 * @param {Data | null} data
 * @param {'items' | 'elements'} of
 * @param {string[] | null | undefined} ids
 */
export const labelsOf = (data, of, ids) =>
  (ids ?? []).map(id => (data?.names[of].has(id) ? `${data.names[of].get(id)} (${id})` : id));

/**
 * @param {PinKind} kind
 * @param {string[]} ids
 * @param {Data | null} data
 */
export const pinWords = (kind, ids, data) =>
  `${pinTraits[kind].label}: ${some(labelsOf(data, pinTraits[kind].of, ids), namesShown)}`;

/** @type {(least: number | null | undefined, most: number | null | undefined, unit: string) => string} */
function rangeWords(least, most, unit) {
  const [from, to] = [least, most].map(limit => `${number(limit)}${unit}`);
  if (least == null) return most == null ? '' : `At most ${to}`;
  return most == null ? `At least ${from}` : least === most ? `Exactly ${from}` : `${from} to ${to}`;
}

/**
 * @param {Schema['Rule']} rule
 * @param {Data | null} data
 */
export function ruleWords({ items, elements, measure, budget, period, ...limits }, data) {
  const members = some([...labelsOf(data, 'items', items), ...labelsOf(data, 'elements', elements)], namesShown);
  const sums = { weight: 'of the weight is in', profit: 'of the profit comes from', budget: `of ${budget} goes to` };
  const sum = measure && measure !== 'count' ? sums[measure] : null;
  const amounts = rangeWords(limits.atLeast, limits.atMost, '');
  const shares = rangeWords(limits.atLeastPercent, limits.atMostPercent, '%');
  const share = `${sum ?? 'of what is chosen is among'} ${amounts ? 'them' : members}`;
  const words = amounts
    ? `${amounts} ${sum ?? 'of'} ${members}${shares && `, and ${shares.toLowerCase()} ${share}`}`
    : `${shares} ${share}`;
  return period ? `${words}, in ${period}` : words;
}

/** @param {[id: string, limit: string]} minimum */
export const minimumWords = ([id, limit]) => `Minimum for ${id}: ${amount(limit)}`;

/** @type {(window: Schema['Window'], data: Data | null) => string} */
export function windowWords({ item, earliest, latest }, data) {
  const ends = [earliest && `not before ${earliest}`, latest && `by ${latest}`].filter(Boolean);
  return `${labelsOf(data, 'items', [item])}, if chosen, comes ${ends.join(' and ') || 'in any period'}`;
}

/** @param {Schema['Period']} period */
function periodWords({ id, capacity, budgets, factor }) {
  const terms = [['capacity', capacity], ...Object.entries(budgets ?? {}), ['factor', factor]];
  const given = terms.flatMap(([name, value]) => (value == null ? [] : `${name} ${number(value)}`));
  return given.length > 0 ? `${id} (${some(given, namesShown)})` : id;
}

/** @param {{ periods: Schema['Period'][], carryOver: boolean | null }} plan The data's, or what a question says. */
export const calendarWords = ({ periods, carryOver }) => [
  ...(periods.length > 0 ? [`Periods ${some(periods.map(periodWords), namesShown)}`] : []),
  ...(carryOver === null ? [] : [`What a period leaves unused ${carryOver ? 'carries over' : 'is lost'}`]),
];

/** @type {(kind: keyof Question['lift'], ids: string[], data: Data | null) => string} */
export function liftWords(kind, ids, data) {
  if (kind === 'budgets') return `Budget for ${some(ids, namesShown)}`;
  if (kind !== 'rules') return pinWords(kind, ids, data);
  return ids.length === 1 && ids[0] ? ruleWords(JSON.parse(ids[0]), data) : count(ids.length, 'rule');
}

/** @param {string} text An amount of a run's question, which reads alike under either decimal mark. */
const amount = text => number(digitsOf(text, '.'));

/** @param {Question} question */
function goalWords(question) {
  if (goalOf(question) === 'cover') return 'Cover everything';
  if (question.objective === 'mostProfit') return '';
  return `Least weight for ${question.minProfit ? `a profit of ${amount(question.minProfit)}` : 'the most profit'}`;
}

/**
 * A run's question in a few phrases: all that tells it from another on the same data.
 * @param {Question} question
 * @param {Data | null} data
 */
export const questionWords = (question, data) =>
  [
    goalWords(question),
    question.capacity && `Capacity ${amount(question.capacity)}`,
    question.maxNewWeight && `New weight up to ${amount(question.maxNewWeight)}`,
    question.serveAll && goalOf(question) !== 'cover' ? 'Every item' : '',
    ...question.budgets.map(([id, limit]) => `Budget for ${id}: ${amount(limit)}`),
    ...question.minimums.map(minimumWords),
    ...calendarWords(question),
    some(
      question.windows.map(window => windowWords(window, data)),
      namesShown,
    ),
    ...pinKinds.map(kind => (question.pins[kind].length > 0 ? pinWords(kind, question.pins[kind], data) : '')),
    ...question.rules.slice(0, namesShown).map(rule => ruleWords(rule, data)),
    question.rules.length > namesShown ? `${number(question.rules.length - namesShown)} more rules` : '',
    ...liftKinds.map(kind => question.lift[kind].length > 0 && `Lifted: ${liftWords(kind, question.lift[kind], data)}`),
  ].filter(Boolean);

/**
 * One part of a conflict, in the words of the form.
 * @param {Schema['Condition']} condition
 * @param {Data | null} data
 */
export function conditionWords({ kind, id, limit, period, rule, description }, data) {
  const pinKind = pinKinds.find(plural => plural === `${kind}s`);
  if (pinKind && id != null) return pinWords(pinKind, [id], data);
  if (rule) return ruleWords(rule, data);
  if (kind === 'serveAll') return 'Every item';
  if (limit == null || period != null) return description;

  const labels = {
    capacity: 'Capacity',
    minProfit: 'Profit to reach',
    maxNewWeight: 'New weight up to',
    minimum: `Minimum for ${id}:`,
  };
  return `${Reflect.get(labels, kind) ?? `Budget for ${id}:`} ${number(limit)}`;
}
