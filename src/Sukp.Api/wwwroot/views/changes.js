/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { labelsOf } from '../words/conditions.js';
import { number, some } from '../words/format.js';
import { link } from './controls.js';

const namesShown = 12;

/** @type {(name: string, from: number, to: number) => string} */
const step = (name, from, to) => `${name} ${from === to ? `stays ${number(to)}` : `${number(from)} → ${number(to)}`}`;

/** @type {(elements: string[], items: string[]) => string[]} In a backlog, each item is also its own element. */
const besides = (elements, items) => (new Set(elements).isSubsetOf(new Set(items)) ? [] : elements);

/**
 * What came in and what went out since the run that this one started from.
 * @param {Schema['Run']} run
 * @param {Data} data
 * @param {Bench} bench
 */
export function changesView(run, data, { answer, earlier }) {
  const before = earlier?.result;
  if (!earlier || !before) return null;

  const name = earlier.instanceId === run.instanceId ? 'the answer before' : 'the answer on the earlier data';
  const earlierLink = link(hashOf('runs', earlier.id), name);
  const now = answer?.solution;
  if (!now?.changes)
    return !run.result && h('p.changes', {}, 'See ', earlierLink, `, which earns ${number(before.profit)}.`);

  const { itemsIn, itemsOut, elementsIn, elementsOut, moved, elementsMoved } = now.changes;
  /** @type {(of: 'items' | 'elements', moves: Schema['Move'][]) => string[]} */
  const moveWords = (of, moves) => moves.map(({ id, from, to }) => `${labelsOf(data, of, [id])} (${from} → ${to})`);
  const lines = [
    line('in', 'Items in', labelsOf(data, 'items', itemsIn)),
    line('out', 'Items out', labelsOf(data, 'items', itemsOut)),
    line('in', 'Elements in', labelsOf(data, 'elements', besides(elementsIn, itemsIn))),
    line('out', 'Elements out', labelsOf(data, 'elements', besides(elementsOut, itemsOut))),
    line('moved', 'Items moved', moveWords('items', moved)),
    moved.length === 0 && line('moved', 'Elements moved', moveWords('elements', elementsMoved)),
  ].filter(Boolean);
  const weights = data.hasWeights ? `, ${step('weight', before.weight, now.weight)}` : '';
  const figures = `: ${step('profit', before.profit, now.profit)}${weights}.`;
  return h(
    'div.changes',
    { id: 'changes' },
    h('p', {}, 'Against ', earlierLink, figures),
    lines.length > 0 ? lines : h('p', {}, 'The choice is the same.'),
  );
}

/**
 * @param {'in' | 'out' | 'moved'} way
 * @param {string} title
 * @param {string[]} names
 */
const line = (way, title, names) =>
  names.length > 0 && h('p', {}, h('strong', { class: way }, `${title}: `), some(names, namesShown));
