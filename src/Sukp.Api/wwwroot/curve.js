import { download, get, poll, post } from './api.js';
import { drawCurve } from './chart.js';
import { action, badge, byId, count, element, link, nameOf, number, save, showPanel } from './dom.js';
import { adoptPins, clearQuestion, follow } from './question.js';
import { source, useInstance } from './source.js';
import { amountColumn, table } from './table.js';

const addressOf = point => `#/runs/${point.runId}`;
const qualityOf = ({ outcome, upperBound }) =>
  ({ optimal: 'Proven best', infeasible: 'No answer' })[outcome] ??
  (upperBound == null ? '–' : `At most ${number(upperBound)}`);
const columns = [
  { title: 'Capacity', show: point => link(addressOf(point), number(point.capacity)), className: 'number' },
  amountColumn('Profit', 'profit'),
  amountColumn('Weight used', 'weight'),
  { title: 'Best possible', show: qualityOf, className: 'number' },
];

function showPoints({ status, progress, finishedAt, points }) {
  const proven = points.filter(point => point.optimal).length;
  const allProven = proven === points.length;
  const word = allProven ? 'Every point is proven best.' : `${proven} of ${count(points.length, 'point')} proven best.`;
  const bound = allProven ? '' : ' No choice lies above the dashed line.';
  byId('curve-verdict').replaceChildren(element('strong', {}, word), `${bound} Click a point to open its answer.`);
  byId('curve-verdict').classList.toggle('proven', allProven);
  byId('curve-status').replaceChildren(badge(status));
  byId('curve-progress').value = progress;
  byId('stop-curve').hidden = byId('curve-progress').hidden = Boolean(finishedAt);
  drawCurve(byId('curve-chart'), points, point => (location.hash = addressOf(point)));

  const links = () => [...byId('curve-table').querySelectorAll('a')];
  const focused = links().indexOf(document.activeElement);
  byId('curve-table').replaceChildren(table(columns, points));
  links()[focused]?.focus({ preventScroll: true });
}

/**
 * Follows a curve as its points come in.
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function showCurve(id, signal) {
  const route = `curves/${id}`;
  let curve = await get(route, signal);
  const instance = await get(`instances/${curve.instanceId}`, signal);
  if (source.instance?.id !== instance.id) clearQuestion();
  follow(null);
  useInstance(instance);
  showPanel('curve');
  byId('curve-name').textContent = `${nameOf(instance)}: what each capacity buys`;
  byId('curve-name').focus();
  byId('stop-curve').onclick = action(() => post(`${route}/cancel`));
  byId('save-curve').onclick = action(async () =>
    save(await download(`${route}?format=csv`), `${nameOf(instance)} curve.csv`),
  );

  await poll(signal, 0, async () => {
    showPoints(curve);
    if (curve.finishedAt) return false;
    curve = await get(`${route}?wait=0.5`, signal);
    return true;
  });

  // Every point has the curve's conditions.
  if (curve.points.length > 0) adoptPins(await get(`runs/${curve.points[0].runId}`, signal));
}
