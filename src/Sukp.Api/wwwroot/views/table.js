/** @import { Child } from '../dom/h.js' */
/** @import { Visit } from '../state/state.js' */
import { showOlder, turnTable } from '../actions/editing.js';
import { h } from '../dom/h.js';
import { number } from '../words/format.js';
import { button, hint, input } from './controls.js';

/**
 * @template Row
 * @typedef {{ title: string, show: (row: Row) => Child | Child[], class?: string }} Column
 */

// Only one page is ever in the document, so a table is as quick with any number of rows.
const pageSize = 12;

/**
 * @template Row
 * @param {string} title
 * @param {(row: Row) => number | null | undefined} amountOf
 * @param {string} [classes]
 * @returns {Column<Row>}
 */
export const amountColumn = (title, amountOf, classes = '') => ({
  title,
  show: row => number(amountOf(row)),
  class: `number ${classes}`,
});

/**
 * A column that only some data has, to spread into a list.
 * @template Row
 * @param {unknown} isShown
 * @param {Column<Row>} column
 */
export const columnIf = (isShown, column) => (isShown ? [column] : []);

/**
 * @template {{ id: string }} Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export function table(columns, rows) {
  const headers = columns.map(column => h('th', { scope: 'col', class: column.class }, column.title));
  const cellsOf = (/** @type {Row} */ row) => columns.map(column => h('td', { class: column.class }, column.show(row)));
  const lines = rows.map(row => h('tr', { key: row.id }, cellsOf(row)));
  return h('div.scroller', {}, h('table', {}, h('thead', {}, h('tr', {}, headers)), h('tbody', {}, lines)));
}

/**
 * A table with pages, and a filter on its rows' ids and names.
 * @template {{ id: string, name: string | null }} Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 * @param {Visit['table']} view
 */
export function pagedTable(columns, rows, { find, first }) {
  if (rows.length === 0) return [hint('None.')];
  if (rows.length <= pageSize) return [table(columns, rows)];

  const wanted = find.trim().toLowerCase();
  const matching = wanted ? rows.filter(row => `${row.id} ${row.name ?? ''}`.toLowerCase().includes(wanted)) : rows;
  const page = matching.slice(first, first + pageSize);
  const range = `${number(first + 1)}–${number(first + page.length)} of ${number(matching.length)}`;
  const turner = (/** @type {string} */ label, /** @type {number} */ to) =>
    h(
      'button',
      { type: 'button', disabled: to < 0 || to >= matching.length, onclick: turnTable({ first: to }) },
      label,
    );
  const search = { type: 'search', placeholder: 'Find', 'aria-label': 'Find in this table' };
  return [
    table(columns, page),
    h(
      'div.pager',
      {},
      input(find, text => turnTable({ find: text, first: 0 }), search),
      h('span.hint.range', { role: 'status' }, page.length > 0 ? range : 'No match'),
      turner('Previous', first - pageSize),
      turner('Next', first + pageSize),
    ),
  ];
}

/** @param {{ name: string, hasMore: boolean }} list */
export const olderButton = ({ name, hasMore }) =>
  hasMore && h('div.pager', {}, button(`Show older ${name}`, showOlder(name)));

/** @param {{ id: string, name: string | null }} row An item or an element. */
export const nameCell = ({ id, name }) => (name ? [name, h('span.hint', {}, ` ${id}`)] : id);
