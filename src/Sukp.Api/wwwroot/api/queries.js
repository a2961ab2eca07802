/** @import { Schema } from './types.js' */
import { call } from './http.js';
import { unlessGone } from './problem.js';

/**
 * Something that a screen needs of the service.
 * @template T
 * @typedef {object} Query
 * @property {string} key Says exactly what is asked. A reply is only ever found under it.
 * @property {string} [slot] Queries that share one replace each other's replies.
 * @property {(signal?: AbortSignal) => Promise<T>} load
 * @property {(value: T) => boolean} [isLive] Whether to ask again, since it is still changing.
 */

/** @typedef {Awaited<ReturnType<typeof loadData>>} Data */
/** @typedef {Awaited<ReturnType<typeof loadAnswer>>} Answer */

const ruleTerms = /** @type {const} */ (['budget', 'period', 'atLeast', 'atMost', 'atLeastPercent', 'atMostPercent']);

/** @param {{ finishedAt: string | null }} work */
export const isUnfinished = work => !work.finishedAt;

/** @param {Schema['Rule']} rule As JSON that is equal for rules that mean the same, wherever a file has them. */
export const keyOf = ({ items, elements, measure, ...rule }) =>
  JSON.stringify({
    items: items?.toSorted() ?? [],
    elements: elements?.toSorted() ?? [],
    measure: measure ?? 'count',
    ...Object.fromEntries(ruleTerms.map(term => [term, rule[term] ?? null])),
  });

/**
 * @param {string} id
 * @param {AbortSignal} [signal]
 */
async function loadData(id, signal) {
  const [instance, conditions] = await Promise.all([
    call('get', '/v1/instances/{id}', { id, signal }),
    call('get', '/v1/instances/{id}/conditions', { id, signal }),
  ]);
  const names = {
    items: new Map(Object.entries(conditions.itemNames)),
    elements: new Map(Object.entries(conditions.elementNames)),
  };
  return { ...instance, ...conditions, names, ruleKeys: conditions.rules.map(keyOf) };
}

/**
 * An ended run's solution, and where every item and element stands in it.
 * @param {Schema['Run']} run
 * @param {Schema['EvaluateRequest']} pins The run's own, and those that it lifts.
 * @param {AbortSignal} [signal]
 */
async function loadAnswer(run, pins, signal) {
  const solution = await call('get', '/v1/runs/{id}/solution', { id: run.id, signal });
  const { itemPeriods, elementPeriods } = solution;
  // The periods may be the run's own. Their limits change nothing that is shown.
  const schedule = { itemPeriods, elementPeriods, periods: solution.periods.map(({ id }) => ({ id })) };
  const body = { items: solution.items, elements: solution.elements, ...schedule, ...pins, withOtherElements: true };
  const valued = await call('post', '/v1/instances/{id}/evaluate', { id: run.instanceId, body, signal });
  const items = valued.items.toSorted((left, right) => right.profit - left.profit);
  return {
    solution,
    chosen: items.filter(item => item.chosen),
    leftOut: items.filter(item => !item.chosen),
    acquired: valued.elements.toSorted((left, right) => right.weight - left.weight),
    others: (valued.otherElements ?? []).toSorted((left, right) => right.weight - left.weight),
  };
}

/** @type {(id: string) => Query<Data>} */
export const dataQuery = id => ({ key: `data ${id}`, load: signal => loadData(id, signal) });

/** @type {(run: Schema['Run'], pins: Schema['EvaluateRequest']) => Query<Answer>} */
export const answerQuery = (run, pins) => ({ key: `answer ${run.id}`, load: signal => loadAnswer(run, pins, signal) });

/** @type {(id: string) => Query<Schema['Run']>} */
export const runQuery = id => ({
  key: `runs ${id}`,
  load: signal => call('get', '/v1/runs/{id}', { id, signal }),
  isLive: isUnfinished,
});

/** @type {(id: string) => Query<Schema['Run'] | null>} */
export const earlierRunQuery = id => ({ key: `earlier ${id}`, load: signal => unlessGone(runQuery(id).load(signal)) });

/** @type {(run: Schema['Run']) => Query<Schema['RunTrace']>} */
export const traceQuery = ({ id, finishedAt }) => ({
  key: `trace ${id} ${finishedAt}`,
  slot: `trace ${id}`,
  load: signal => call('get', '/v1/runs/{id}/trace', { id, signal }),
  isLive: () => !finishedAt,
});

/** @type {(id: string) => Query<Schema['CapacityCurve'] & { members: Schema['Run'][] }>} */
export const curveQuery = id => ({
  key: `curves ${id}`,
  async load(signal) {
    const curve = await call('get', '/v1/curves/{id}', { id, signal });
    const members = await call('get', '/v1/runs', { query: { experimentId: id, limit: 500 }, signal });
    return { ...curve, members: members.items };
  },
  isLive: isUnfinished,
});

/** @type {(id: string) => Query<Schema['Explanation']>} */
export const explanationQuery = id => ({
  key: `explanations ${id}`,
  load: signal => call('get', '/v1/explanations/{id}', { id, signal }),
  isLive: isUnfinished,
});

/** @type {(id: string) => Query<Schema['Shortlist']>} */
export const shortlistQuery = id => ({
  key: `shortlists ${id}`,
  load: signal => call('get', '/v1/shortlists/{id}', { id, signal }),
  isLive: isUnfinished,
});
