/** @import { Schema } from '../api/types.js' */
/** @import { Column, Reading, Table } from '../state/corrections.js' */
/** @import { Action } from '../state/store.js' */
/** @import { Settle } from './role-menus.js' */
import { changeDraft } from '../actions/bringing.js';
import { h } from '../dom/h.js';
import { withColumn, withRow, withUse } from '../state/corrections.js';
import { count } from '../words/format.js';
import { roleLabels, rowRoles } from '../words/roles.js';
import { checkbox, menu, options } from './controls.js';
import { headerOf, roleMenus } from './role-menus.js';
import { statusWords } from './status-words.js';

/** @type {(change: (corrections: Reading) => Reading) => Action} */
const correct = change => changeDraft(draft => ({ corrections: change(draft.corrections) }));

/**
 * Each table with its first rows and its columns' roles, and then the rows that stand out.
 * @param {Reading} reading
 * @param {boolean} isEditable
 */
export const readingGrid = (reading, isEditable) => [
  ...(reading.tables ?? []).map(table => tableGrid(reading, table, isEditable && table.layout !== 'fixed')),
  Boolean(reading.rows?.length) &&
    h(
      'div',
      { id: 'odd-rows' },
      h('h3', {}, 'Rows that stand out'),
      reading.rows?.map(row => oddRow(row, isEditable)),
    ),
];

/**
 * @param {Reading} reading
 * @param {Table} table
 * @param {boolean} isEditable
 */
function tableGrid(reading, table, isEditable) {
  const columns = table.columns ?? [];
  const isUsed = table.used !== false;
  const settle = (/** @type {Column} */ column) => /** @type {Settle} */ change =>
    correct(corrections => withColumn(corrections, reading, table, column, change));
  const use = (/** @type {boolean} */ used) => correct(corrections => withUse(corrections, reading, table, used));
  const look = (/** @type {Column} */ { role, doubt }) =>
    table.layout !== 'fixed' && (isUsed && doubt ? 'doubted' : (!isUsed || !role || role === 'ignore') && 'unused');

  const roles = columns.map(column =>
    h(
      'td',
      { class: look(column) },
      isEditable && isUsed ? roleMenus(column, settle(column)) : roleWords(column, table),
    ),
  );
  const headers = columns.map(column => h('th', { scope: 'col', class: look(column) }, headerOf(column)));
  const rows = Array.from({ length: Math.max(0, ...columns.map(column => column.cells?.length ?? 0)) }, (_, row) =>
    h(
      'tr',
      {},
      columns.map(column => h('td', { class: look(column) }, column.cells?.[row])),
    ),
  );
  const size = `${count(table.rowCount ?? 0, 'row')}, ${count(columns.length, 'column')}`;
  const statusColumns = isEditable && isUsed ? columns.filter(column => column.role === 'status') : [];
  return h(
    'div.grid',
    {},
    h(
      'div.title',
      {},
      h('h3', {}, table.place, h('span.hint', {}, ` · ${size}`)),
      isEditable && h('label.check', {}, checkbox(table.used ?? Boolean(table.layout), use), 'Use this table'),
    ),
    h(
      'div.scroller',
      { tabindex: 0 },
      h('table', {}, h('thead', {}, h('tr.roles', {}, roles), h('tr', {}, headers)), h('tbody', {}, rows)),
    ),
    statusColumns.map(column => statusWords(column, reading.choices ?? [], settle(column))),
  );
}

/**
 * @param {Column} column
 * @param {Table} table
 */
const roleWords = ({ role }, { layout, used }) =>
  layout === 'fixed' ? '' : roleLabels.get((used !== false && role) || 'ignore');

/**
 * @param {Schema['ReadingRow']} row
 * @param {boolean} isEditable
 */
function oddRow(row, isEditable) {
  const set = (/** @type {Schema['RowRole']} */ role) => correct(corrections => withRow(corrections, { ...row, role }));
  const role = row.role ?? 'ignore';
  return h(
    'div.title.odd-row',
    {},
    h('span', {}, row.label, row.place && h('span.hint', {}, ` · ${row.place}`)),
    isEditable ? menu(role, options(rowRoles), set, { 'aria-label': `Role of the row ${row.label}` }) : rowRoles[role],
  );
}
