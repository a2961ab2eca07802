/** @import { Query } from './queries.js' */
/** @import { Schema } from './types.js' */
import { call } from './http.js';
import { unlessGone } from './problem.js';
import { isUnfinished } from './queries.js';

/**
 * @template T
 * @typedef {(cursor?: string) => Query<{ items: T[], nextCursor: string | null }>} List
 */

/** @param {{ items: { finishedAt: string | null }[] }} page */
const hasUnfinished = page => page.items.some(isUnfinished);

/** @type {List<Schema['InstanceSummary']>} */
export const instanceList = cursor => ({
  key: `instance list ${cursor}`,
  load: signal => call('get', '/v1/instances', { query: { limit: 25, cursor }, signal }),
});

/** @type {List<Schema['Run']>} */
export const runList = cursor => ({
  key: `run list ${cursor}`,
  load: signal =>
    call('get', '/v1/runs', { query: { limit: 20, cursor, standalone: true, withQuestions: true }, signal }),
  isLive: hasUnfinished,
});

/** @type {List<Schema['CapacityCurve']>} */
export const curveList = cursor => ({
  key: `curve list ${cursor}`,
  load: signal => call('get', '/v1/curves', { query: { limit: 5, cursor }, signal }),
  isLive: hasUnfinished,
});

/** @type {List<Schema['Experiment']>} */
export const experimentList = cursor => ({
  key: `experiment list ${cursor}`,
  load: signal => call('get', '/v1/experiments', { query: { limit: 10, cursor }, signal }),
  isLive: hasUnfinished,
});

/** @type {() => Query<Schema['AlgorithmSummaryPage']>} */
export const algorithmsQuery = () => ({ key: 'algorithms', load: signal => call('get', '/v1/algorithms', { signal }) });

/** @type {(id: string) => Query<Schema['InstanceSummary'] | null>} */
export const summaryQuery = id => ({
  key: `summary ${id}`,
  load: signal => unlessGone(call('get', '/v1/instances/{id}', { id, signal })),
});

/** @type {(id: string) => Query<Schema['InstanceDependents'] | null>} */
export const dependentsQuery = id => ({
  key: `dependents ${id}`,
  load: signal => unlessGone(call('get', '/v1/instances/{id}/dependents', { id, signal })),
  isLive: dependents => Boolean(dependents?.running),
});

/**
 * Every point of a curve has the curve's conditions.
 * @type {(id: string) => Query<Schema['RunPage']>}
 */
export const onePointQuery = id => ({
  key: `one point ${id}`,
  load: signal => call('get', '/v1/runs', { query: { experimentId: id, limit: 1, withQuestions: true }, signal }),
});
