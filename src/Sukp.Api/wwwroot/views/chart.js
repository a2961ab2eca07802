/** @import { Child } from '../dom/h.js' */
import { h } from '../dom/h.js';

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ title: string, ticks: number[], share: (value: number) => number }} Axis */

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 5 });
const intervals = 5;

/** @param {number} share */
export const percent = share => `${(100 * share).toFixed(2)}%`;

/**
 * An axis that holds the values, between round ticks.
 * @param {string} title
 * @param {number[]} values
 * @returns {Axis}
 */
export function linearAxis(title, values) {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const rough = (most - least || Math.abs(most) || 1) / intervals;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 2.5, 5].find(factor => factor * decade >= rough) ?? 10);
  const first = Math.floor(least / step);
  const steps = Math.max(Math.ceil(most / step) - first, 1);
  const ticks = Array.from({ length: steps + 1 }, (_, index) => (first + index) * step);
  return { title, ticks, share: value => (value / step - first) / steps };
}

/**
 * An axis that ends where the values do.
 * @param {string} title
 * @param {number[]} values
 * @returns {Axis}
 */
export function tightAxis(title, values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const ticks = linearAxis(title, values).ticks.filter(tick => least <= tick && tick <= most);
  return { title, ticks, share: value => (most > least ? (value - least) / (most - least) : 0.5) };
}

/**
 * @param {string} title
 * @param {number} least Above 0.
 * @param {number} most
 * @returns {Axis}
 */
export function logAxis(title, least, most) {
  const first = Math.floor(Math.log10(least));
  const span = Math.max(Math.log10(most) - first, 1);
  const ticks = Array.from({ length: Math.floor(span) + 1 }, (_, index) => 10 ** (first + index));
  return { title, ticks, share: value => Math.max(Math.log10(value) - first, 0) / span };
}

/**
 * A line of steps.
 * @param {string} kind Its class.
 * @param {Point[]} points
 * @param {{ x: Axis, y: Axis }} axes
 * @param {boolean} [risesFirst] Whether each value holds before its point, and not after it.
 */
export function steps(kind, points, { x, y }, risesFirst = false) {
  const moves = points.map((point, index) => {
    const [across, down] = [x.share(point.x), 1 - y.share(point.y)].map(share => 100 * share);
    if (index === 0) return `M${across} ${down}`;
    return risesFirst ? `V${down}H${across}` : `H${across}V${down}`;
  });
  return h(
    'svg',
    { key: kind, viewBox: '0 0 100 100', preserveAspectRatio: 'none' },
    h('path', { class: kind, d: moves.join('') }),
  );
}

/**
 * Everything is placed in percent, so a chart fits any width and its text keeps its size.
 * @param {string} label
 * @param {{ x: Axis, y: Axis }} axes
 * @param {Child[]} marks
 */
export function chart(label, { x, y }, marks) {
  const rows = y.ticks.flatMap(tick => {
    const level = percent(1 - y.share(tick));
    return [
      h('line', { x1: 0, x2: '100%', y1: level, y2: level }),
      h('text', { x: -8, y: level, dy: 4, 'text-anchor': 'end' }, compact.format(tick)),
    ];
  });
  const columns = x.ticks.map(tick =>
    h('text', { x: percent(x.share(tick)), y: '100%', dy: 18, 'text-anchor': 'middle' }, compact.format(tick)),
  );
  const titles = [
    h('text', { x: -8, y: -14, 'text-anchor': 'end' }, y.title),
    h('text', { x: '50%', y: '100%', dy: 36, 'text-anchor': 'middle' }, x.title),
  ];
  return h('div.chart', {}, h('svg', { role: 'img', 'aria-label': label }, rows, columns, titles, marks));
}
