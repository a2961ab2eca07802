/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Work } from '../actions/work.js' */
/** @import { Visit } from '../state/state.js' */
import { stop } from '../actions/work.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { count, number } from '../words/format.js';
import { costWords, doubtWords, itemWords, reasonFor } from '../words/reasons.js';
import { button, hint, link, progressBar } from './controls.js';
import { amountColumn, columnIf, nameCell, pagedTable, table } from './table.js';

/**
 * @param {Work['view']} view
 * @param {Schema['Explanation'] | Schema['Shortlist']} study
 */
const studyProgress = (view, { id, finishedAt, progress }) =>
  !finishedAt && h('div.title', {}, progressBar(progress), button('Stop', stop({ view, id }), { class: 'danger' }));

/**
 * @param {Schema['Explanation']} explanation
 * @param {Schema['Run']} run
 * @param {Data} data
 * @param {Visit} visit
 */
export function explanationView(explanation, { objective }, data, visit) {
  const entries = (explanation.entries ?? []).map(entry => ({ ...entry, id: entry.item }));
  const rows = entries.toSorted((left, right) => Number(left.chosen) - Number(right.chosen));
  const share = `This is about ${number(rows.length)} of ${count(data.itemCount, 'item')}.`;
  /** @param {(typeof rows)[number]} row */
  const reason = row => [
    `${reasonFor(row, objective, data)} `,
    row.profit !== null && row.runId && link(hashOf('runs', row.runId), 'See that plan'),
  ];
  const name = (/** @type {(typeof rows)[number]} */ row) => [
    h('div', {}, nameCell(row)),
    hint(row.chosen ? 'Chosen' : 'Left out'),
  ];
  return h(
    'div.stack',
    { id: 'reasons' },
    studyProgress('explanations', explanation),
    pagedTable(
      [
        { title: 'Item', class: 'name', show: name },
        { title: 'If it were otherwise', show: reason },
      ],
      rows,
      visit.table,
    ),
    rows.length < data.itemCount && hint(`${share} Ask about any other under “Left out”.`),
  );
}

/** @param {Schema['Shortlist']} shortlist */
function endWords({ endedEarly, minNewItems }) {
  if (endedEarly?.reason === 'noneLeft' && minNewItems === 1)
    return 'There are no more: every other plan only repeats items of one above.';
  return endedEarly?.description ?? 'Each is the best with an item that each plan above it lacks.';
}

/**
 * @param {Schema['Shortlist']} shortlist
 * @param {Schema['Run']} run
 * @param {Data} data
 */
export function shortlistView(shortlist, { objective }, data) {
  const rows = (shortlist.answers ?? []).map((answer, index) => ({ ...answer, index, id: `${index}` }));
  /** @param {(typeof rows)[number]} row */
  const name = ({ index, runId }) => {
    const title = index === 0 ? 'This plan' : `Plan ${index + 1}`;
    return index > 0 && runId ? link(hashOf('runs', runId), title) : title;
  };
  /** @param {(typeof rows)[number]} row */
  const difference = row =>
    row.index > 0 && [
      h('p', {}, `It ${costWords(row, objective)}. ${doubtWords(row, objective)}`),
      row.itemsIn.length > 0 && h('p', {}, h('strong.in', {}, 'Gains '), itemWords(row.itemsIn, data)),
      row.itemsOut.length > 0 && h('p', {}, h('strong.out', {}, 'Gives up '), itemWords(row.itemsOut, data)),
    ];
  return h(
    'div.stack',
    { id: 'plans' },
    studyProgress('shortlists', shortlist),
    table(
      [
        { title: 'Plan', class: 'whole', show: name },
        amountColumn('Profit', row => row.profit),
        ...columnIf(
          data.hasWeights,
          amountColumn('Weight', (/** @type {(typeof rows)[number]} */ row) => row.weight),
        ),
        { title: 'Beside this plan', class: 'name', show: difference },
      ],
      rows,
    ),
    hint(endWords(shortlist)),
  );
}
