/** @import { Data } from '../api/queries.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Draft } from '../state/draft.js' */
/** @import { Lookup } from '../state/lookup.js' */
/** @import { State } from '../state/state.js' */
import { bringCells, bringFiles, bringRevision, correctReading, draftOf, removeSource } from '../actions/bringing.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { count, nameOf, number } from '../words/format.js';
import { button, fileButton, hint, link } from './controls.js';
import { curveView } from './curve.js';
import { doubtsCard } from './doubts.js';
import { questionForm } from './question.js';
import { draftReading, storedReading } from './reading.js';
import { runView } from './run.js';
import { templateLink } from './start.js';

/**
 * The data and the question on one side, and on the other what the address names.
 * @param {Bench} bench
 * @param {Lookup} lookup
 */
export function benchView(bench, lookup) {
  const { draft, data } = bench;
  const source = draft ? draftCard(draft, bench) : data && dataCard(data, bench, lookup.state);
  return h(
    'div.columns.bench',
    {},
    h('div.stack', {}, source, questionForm(bench, lookup.state)),
    h(
      'div.stack',
      {},
      draft && doubtsCard(draft, bench, lookup.state.visit),
      h('section.card.stack', { id: 'panel', tabindex: -1 }, panelOf(bench, lookup)),
    ),
  );
}

/**
 * @param {Bench} bench
 * @param {Lookup} lookup
 */
function panelOf(bench, lookup) {
  const { draft, data, run, curve } = bench;
  if (draft) return draftReading(draft, bench);
  if (!data) return [];
  if (curve) return curveView(curve, data, bench);
  return run ? runView(run, data, bench, lookup) : storedReading(data);
}

/** @param {{ itemCount: number, elementCount: number }} data */
const sizeOf = ({ itemCount, elementCount }) => `${count(itemCount, 'item')}, ${count(elementCount, 'element')}`;

/**
 * @param {Draft} draft
 * @param {Bench} bench
 */
function draftCard({ sources, revises }, { preview, isReading }) {
  const lines = sources.map(source =>
    h(
      'li',
      { key: source.name },
      h('span', {}, source.name),
      button('✕', removeSource(source), { class: 'quiet', 'aria-label': `Remove ${source.name}` }),
    ),
  );
  return h(
    'section.card.stack',
    { id: 'source', tabindex: -1 },
    h('h1', {}, revises ? 'Revised data' : 'New data'),
    h('ul.files', {}, lines),
    h('p.hint', { role: 'status' }, isReading ? 'Reading…' : preview?.read && sizeOf(preview.read)),
    revises && hint('Your answers, corrections and question are kept. The answer will show what changed.'),
    h('div.chips', {}, fileButton('Add files', bringFiles, 'file'), button('Paste cells', bringCells(''))),
    h('p.links', {}, templateLink(), link('#/', 'Start afresh')),
  );
}

/**
 * @param {Data} data
 * @param {Bench} bench
 * @param {State} state
 */
function dataCard(data, { asked }, state) {
  const reading = draftOf(state, data.id)
    ? button('Correct the reading', correctReading, { class: 'link' })
    : asked && link(hashOf('instances', data.id), 'How it was read');
  const record = data.bestKnown !== null && `. The best known profit is ${number(data.bestKnown)}`;
  return h(
    'section.card.stack',
    { id: 'source', tabindex: -1 },
    h('div', {}, h('h1', {}, nameOf(data)), h('p.hint', {}, sizeOf(data), record)),
    h('div.chips', {}, fileButton('Bring a revised file', bringRevision, 'revised-file')),
    h('p.links', {}, reading, link('#/', 'Bring other data')),
  );
}
