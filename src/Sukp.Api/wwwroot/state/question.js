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
 * @property {[id: string, limit: string][]} minimums
 * @property {Schema['Period'][]} periods As a run had them, like the next two. The form cannot add to them.
 * @property {boolean | null} carryOver
 * @property {Schema['Window'][]} windows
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
  minimums: [],
  periods: [],
  carryOver: null,
  windows: [],
  pins: pinsOf({}),
  rules: [],
  lift: { ...pinsOf({}), rules: [], budgets: [] },
  maxNewWeight: '',
});

/** @type {(limits: Schema['Run']['budgets']) => Question['budgets']} */
const typedLimits = limits => Object.entries(limits ?? {}).map(([id, limit]) => [id, typed(limit)]);

/**
 * A capacity of the question's own takes the place of a lift, unless that also lifts a minimum.
 * @type {(lifted: string[], limited: string[], data?: Partial<Data> | null) => string[]}
 */
const stillLifted = (lifted, limited, data) =>
  without(lifted, without(limited, data?.budgets?.flatMap(({ id, minimum }) => (minimum === null ? [] : id)) ?? []));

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
  budgets: typedLimits(run.budgets),
  minimums: typedLimits(run.minimums),
  periods: run.periods ?? [],
  carryOver: run.carryOver ?? null,
  windows: run.windows ?? [],
  pins: pinsWithout(pinsOf(run), pinsOf(data?.pins)),
  rules: run.rules ?? [],
  lift: {
    ...pinsWithout(pinsOf(run.lift), pinsOf(run)),
    rules: run.lift?.rules?.map(index => data?.ruleKeys?.[index] ?? '') ?? [],
    budgets: stillLifted(run.lift?.budgets ?? [], Object.keys(run.budgets ?? {}), data),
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
 * @param {Data | null} data
 * @param {string} id
 * @param {string} limit
 * @returns {Question}
 */
export const withBudget = (question, data, id, limit) => ({
  ...question,
  budgets: [...new Map(question.budgets).set(id, limit)],
  lift: { ...question.lift, budgets: stillLifted(question.lift.budgets, [id], data) },
});

/**
 * The data's budgets that the question does not lift.
 * @type {(question: Question, data: Data | null) => Data['budgets']}
 */
export const standingBudgets = (question, data) =>
  data?.budgets.filter(budget => !question.lift.budgets.includes(budget.id)) ?? [];

/**
 * The capacity that holds while none is typed.
 * @type {(question: Question, data: Data | null) => string}
 */
export const ownCapacityOf = (question, data) =>
  typed(goalOf(question) === 'cover' && data?.hasWeights ? data.totalWeight : data?.capacity);

/**
 * The data's periods as the question changes them, or else the question's own.
 * @type {(question: Question, data: Data | null) => Schema['Period'][]}
 */
export function periodsOf({ periods }, data) {
  if (!data?.hasPeriods) return periods;
  return data.periods.map(own => {
    const { capacity, factor, budgets } = periods.find(period => period.id === own.id) ?? own;
    return {
      id: own.id,
      capacity: capacity ?? own.capacity,
      factor: factor ?? own.factor,
      budgets: { ...own.budgets, ...budgets },
    };
  });
}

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
 * @param {(label: string, text: string, isSigned?: boolean) => T} read
 */
function spelledOut(question, data, read) {
  /** @type {(label: string, text: string, isSigned?: boolean) => T | null} */
  const optional = (label, text, isSigned) => (text.trim() ? read(label, text, isSigned) : null);
  const ownLimits = new Map(standingBudgets(question, data).map(budget => [budget.id, typed(budget.capacity)]));
  const budgets = question.budgets
    .filter(([, limit]) => limit.trim())
    .map(([id, limit]) => /** @type {const} */ ([id, read(id, limit, true)]))
    .filter(([id, limit]) => JSON.stringify(limit) !== JSON.stringify(optional(id, ownLimits.get(id) ?? '', true)))
    .sort(([left], [right]) => (left < right ? -1 : 1));
  return {
    capacity: optional('Capacity', question.capacity.trim() || ownCapacityOf(question, data)),
    objective: question.objective,
    minProfit: optional('Profit to reach', question.minProfit, true),
    maxNewWeight: optional('Most new weight', question.maxNewWeight),
    serveAll: question.serveAll,
    budgets: Object.fromEntries(budgets),
    minimums: Object.fromEntries(question.minimums.map(([id, limit]) => [id, read(id, limit, true)])),
    periods: question.periods.map(period => ({ ...period, capacity: optional(period.id, typed(period.capacity)) })),
    carryOver: question.carryOver,
    windows: question.windows,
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
  spelledOut(question, data, (label, text, isSigned) =>
    exactly(digitsIn(label, text, decimalMarkOf(data.readAs), isSigned)),
  );
