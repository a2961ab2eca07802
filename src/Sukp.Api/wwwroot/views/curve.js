/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
import { drawCurve } from '../actions/asking.js';
import { saveAs } from '../actions/housekeeping.js';
import { stop } from '../actions/work.js';
import { download } from '../api/http.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { isOutdated } from '../state/bench.js';
import { nameOf, number } from '../words/format.js';
import { verdictOnCurve } from '../words/verdicts.js';
import { chart, linearAxis, percent, steps, tightAxis } from './chart.js';
import { button, link, progressBar } from './controls.js';
import { verdictBox, warningList } from './notes.js';
import { amountColumn, table } from './table.js';

/** @typedef {Schema['CapacityPoint'] & { id: string, href: string }} Point */

/**
 * @param {NonNullable<Bench['curve']>} curve
 * @param {Data} data
 * @param {Bench} bench
 */
export function curveView(curve, data, bench) {
  const { id, finishedAt } = curve;
  const points = (curve.points ?? []).map(point => linked(point, curve.members));
  const csv = saveAs(`${nameOf(data)} curve.csv`, () => download('/v1/curves/{id}', { id, query: { format: 'csv' } }));
  const columns = [
    {
      title: 'Capacity',
      class: 'number',
      show: (/** @type {Point} */ point) => link(point.href, number(point.capacity)),
    },
    amountColumn('Profit', (/** @type {Point} */ point) => point.profit),
    amountColumn('Weight used', (/** @type {Point} */ point) => point.weight),
    { title: 'Best possible', class: 'number', show: qualityOf },
  ];
  return [
    h(
      'div.title',
      { reveal: id },
      h('h2', {}, 'What each capacity buys'),
      finishedAt ? button('Download CSV', csv) : button('Stop', stop({ view: 'curves', id }), { class: 'danger' }),
    ),
    verdictBox(verdictOnCurve(points, data), bench, drawCurve, Boolean(finishedAt)),
    warningList(data.warnings),
    !finishedAt && progressBar(curve.progress),
    h('div', { id: 'curve', class: isOutdated(bench) && 'outdated' }, curveChart(points), table(columns, points)),
  ];
}

/**
 * A point opens its own run, unless only another point's run holds its profit.
 * @param {Schema['CapacityPoint']} point
 * @param {Schema['Run'][]} members
 * @returns {Point}
 */
function linked(point, members) {
  const own = members.find(run => run.capacity === point.capacity && run.result?.profit === point.profit);
  return { ...point, id: `${point.capacity}`, href: hashOf('runs', own?.id ?? point.runId) };
}

/** @param {Point} point */
function qualityOf({ outcome, upperBound }) {
  if (outcome === 'optimal') return 'Proven';
  if (outcome === 'infeasible') return 'No answer';
  return upperBound === null ? '–' : `At most ${number(upperBound)}`;
}

/**
 * Between two points the profit is at least that of the lower, and at most the bound of the higher.
 * @param {Point[]} points
 */
function curveChart(points) {
  const along = (/** @type {'profit' | 'upperBound'} */ field) =>
    points
      .filter(point => point[field] !== null)
      .map(point => ({ x: Number(point.capacity), y: Number(point[field]) }));
  const solved = points.filter(point => point.profit !== null);
  const found = along('profit');
  const limits = solved.every(point => point.optimal) ? [] : along('upperBound');
  const axes = {
    x: tightAxis(
      'Capacity',
      points.map(point => Number(point.capacity)),
    ),
    y: linearAxis('Profit', [0, ...[...found, ...limits].map(point => point.y)]),
  };

  // Each dot owns the strip up to halfway to its neighbours, so a finger need not hit it. Keyboards have the table.
  const places = found.map(point => axes.x.share(point.x));
  const dots = solved.map((point, index) => {
    const left = (places[index] + (places[index - 1] ?? places[index] - 0.04)) / 2;
    const right = (places[index] + (places[index + 1] ?? places[index] + 0.04)) / 2;
    return h(
      'a',
      { key: point.id, href: point.href, tabindex: -1 },
      h('title', {}, `Capacity ${number(point.capacity)}: profit ${number(point.profit)}`),
      h('rect', { x: percent(left), width: percent(right - left), y: '-4%', height: '108%' }),
      h('circle', { cx: percent(places[index]), cy: percent(1 - axes.y.share(found[index].y)), r: 4 }),
    );
  });
  const lines = [steps('found', found, axes), steps('limit', limits, axes, true)];
  return chart('Profit against capacity, as in the table below', axes, [...lines, ...dots]);
}
