/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { DecimalMark } from './amounts.js' */
/** @import { Pins } from './pins.js' */
import { exactly } from '../api/http.js';
import { decimalMarkOf, digitsIn, digitsOf, typed } from './amounts.js';
import { pinsFrom, pinsOf, pinsWithout, without } from './pins.js';

/**
 * What is asked of some data. Its amounts are as typed, and an empty one leaves the data's own in force.
 * @typedef {object} Question
 * @property {string} capacity
 * @property {Schema['Objective']} objective
 * @property {string} minProfit
 * @property {boolean} serveAll
 * @property {[id: string, limit: string][]} budgets
 * @property {Pins} pins Beside the data's.
 * @property {Schema['Rule'][]} rules Beside the data's.
 * @property {Record<keyof Schema['Lift'], string[]>} lift What of the data's does not apply. Rules go by their keys.
 * @property {string} maxNewWeight
 */

/** @typedef {Schema['Objective'] | 'cover'} Goal */

/** @returns {Question} */
export const blankQuestion = () => ({
  capacity: '',
  objective: 'mostProfit',
  minProfit: '',
  serveAll: false,
  budgets: [],
  pins: pinsOf({}),
  rules: [],
  lift: { ...pinsOf({}), rules: [], budgets: [] },
  maxNewWeight: '',
});

/**
 * @param {Schema['Run']} run On its own it names the data's pins too. In a list it does not, and a summary will do.
 * @param {Partial<Data> | null} [data]
 * @returns {Question}
 */
export const questionOf = (run, data) => ({
  capacity: typed(run.capacity ?? data?.capacity),
  objective: run.objective,
  minProfit: typed(run.minProfit),
  serveAll: run.serveAll,
  budgets: Object.entries(run.budgets ?? {}).map(([id, limit]) => [id, typed(limit)]),
  pins: pinsWithout(pinsOf(run), pinsOf(data?.pins)),
  rules: run.rules ?? [],
  lift: {
    ...pinsWithout(pinsOf(run.lift), pinsOf(run)),
    rules: run.lift?.rules?.map(index => data?.ruleKeys?.[index] ?? '') ?? [],
    budgets: without(run.lift?.budgets ?? [], Object.keys(run.budgets ?? {})),
  },
  maxNewWeight: typed(run.maxNewWeight),
});

/**
 * @param {Question} question
 * @returns {Goal}
 */
export const goalOf = ({ objective, serveAll }) => (serveAll && objective === 'leastWeight' ? 'cover' : objective);

/**
 * A cover is limited by no capacity until one is typed, and its capacity does not outlast it.
 * @param {Question} question
 * @param {Goal} goal
 * @returns {Question}
 */
export const withGoal = (question, goal) => ({
  ...question,
  objective: goal === 'cover' ? 'leastWeight' : goal,
  serveAll: goal === 'cover',
  minProfit: '',
  capacity: [goal, goalOf(question)].includes('cover') ? '' : question.capacity,
});

/**
 * @param {Question} question
 * @param {string} id
 * @param {string} limit
 * @returns {Question}
 */
export const withBudget = (question, id, limit) => ({
  ...question,
  budgets: [...new Map(question.budgets).set(id, limit)],
  lift: { ...question.lift, budgets: without(question.lift.budgets, [id]) },
});

/**
 * A curve tries every capacity, and always looks for the most profit.
 * @param {Question} question
 * @returns {Question}
 */
export const forCurve = question => ({
  ...withGoal(question, 'mostProfit'),
  serveAll: question.serveAll && goalOf(question) !== 'cover',
  capacity: '',
  maxNewWeight: '',
});

/**
 * The question as the service takes it, with the data's defaults filled in.
 * @template T
 * @param {Question} question
 * @param {Data | null} data
 * @param {(label: string, text: string) => T} read
 */
function spelledOut(question, data, read) {
  const optional = (/** @type {string} */ label, /** @type {string} */ text) =>
    text.trim() ? read(label, text) : null;
  const ownCapacity = goalOf(question) === 'cover' ? data?.totalWeight : data?.capacity;
  const ownLimits = new Map(data?.budgets.map(budget => [budget.id, typed(budget.capacity)]));
  const budgets = question.budgets
    .filter(([, limit]) => limit.trim())
    .map(([id, limit]) => /** @type {const} */ ([id, read(id, limit)]))
    .filter(([id, limit]) => JSON.stringify(limit) !== JSON.stringify(optional(id, ownLimits.get(id) ?? '')))
    .sort(([left], [right]) => (left < right ? -1 : 1));
  return {
    capacity: optional('Capacity', question.capacity.trim() || typed(ownCapacity)),
    objective: question.objective,
    minProfit: optional('Profit to reach', question.minProfit),
    maxNewWeight: optional('Most new weight', question.maxNewWeight),
    serveAll: question.serveAll,
    budgets: Object.fromEntries(budgets),
    rules: question.rules,
    ...pinsFrom(kind => question.pins[kind].toSorted()),
    lift: {
      ...pinsFrom(kind => question.lift[kind].toSorted()),
      rules: data?.ruleKeys.flatMap((key, index) => (question.lift.rules.includes(key) ? index : [])),
      budgets: question.lift.budgets.toSorted(),
    },
  };
}

/**
 * Equal for questions that mean the same, however they were typed.
 * @param {Question} question
 * @param {{ data: Data | null, mark: DecimalMark }} about
 */
export const meaningOf = (question, { data, mark }) =>
  JSON.stringify(spelledOut(question, data, (_, text) => digitsOf(text, mark) ?? text));

/**
 * @param {Question} question
 * @param {Data} data
 */
export const requestOf = (question, data) =>
  spelledOut(question, data, (label, text) => exactly(digitsIn(label, text, decimalMarkOf(data.reading))));
