/** @import { Schema } from '../api/types.js' */
/** @import { Lookup } from '../state/lookup.js' */
import { traceQuery } from '../api/queries.js';
import { h } from '../dom/h.js';
import { rounded } from '../words/format.js';
import { chart, linearAxis, logAxis, steps } from './chart.js';
import { hint } from './controls.js';

const earliest = 1e-4;

/** @type {Record<Schema['StopReason'], string>} */
const endings = {
  timeLimit: 'ended at the time limit',
  iterationLimit: 'ended at the iteration limit',
  target: 'reached its target',
  stalled: 'stalled',
  gap: 'came close enough to the bound',
  optimal: 'ended with a proof',
  cancelled: 'was stopped',
};

/**
 * How the answer improved. Time is logarithmic, since most gains come in the first moments.
 * @param {Schema['Run']} run
 * @param {Lookup} lookup
 */
export function searchView(run, lookup) {
  const { result, stopReason, finishedAt, seed } = run;
  if (!result) return null;

  const story = `It ${stopReason ? endings[stopReason] : 'is still going'} after ${rounded(result.elapsedSeconds)} s.`;
  return h(
    'details',
    { id: 'search', open: !finishedAt },
    h('summary', {}, 'How the search went'),
    hint(`${story} Its seed is ${seed}.`),
    gainChart(run, result, lookup.latest(traceQuery(run))?.points ?? []),
  );
}

/**
 * @param {Schema['Run']} run
 * @param {Schema['RunResult']} result
 * @param {Schema['TracePoint'][]} trace
 */
function gainChart({ objective }, result, trace) {
  const isOfWeight = objective === 'leastWeight';
  const gains = trace
    .filter((point, index) => index > 0 || point.profit !== 0)
    .map(point => ({ x: Math.max(point.seconds, earliest), y: Number(isOfWeight ? point.weight : point.profit) }));
  const last = gains.at(-1);
  if (!last) return null;

  const end = Math.max(result.elapsedSeconds, last.x);
  const bound = Number((isOfWeight ? result.weightLowerBound : result.upperBound) ?? Infinity);
  // A weak bound is left out, where it cannot flatten the gains.
  const limit = bound <= last.y + Math.abs(last.y) ? [gains[0].x, end].map(x => ({ x, y: bound })) : [];
  const axes = {
    x: logAxis('Seconds', gains[0].x, end),
    y: linearAxis(
      isOfWeight ? 'Weight' : 'Profit',
      [...gains, ...limit].map(point => point.y),
    ),
  };
  const lines = [steps('found', [...gains, { x: end, y: last.y }], axes), steps('limit', limit, axes)];
  return chart('The best answer over time, and its bound', axes, lines);
}
