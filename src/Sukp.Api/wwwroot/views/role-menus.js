/** @import { Schema } from '../api/types.js' */
/** @import { Column } from '../state/corrections.js' */
/** @import { Action } from '../state/store.js' */
import { h } from '../dom/h.js';
import { columnRoleGroups } from '../words/roles.js';
import { menu, options } from './controls.js';

/** @typedef {(change: (said?: Column) => Omit<Column, 'header'>) => Action} Settle */

const subjects = { '': 'Detect whose', item: 'of the item', element: 'of the element' };
const rolesWithSubject = [
  'weight',
  'name',
  'key',
  'requires',
  'requiredBy',
  'conflicts',
  'choice',
  'required',
  'excluded',
  'owned',
  'use',
  'label',
];

/** @param {Column} column */
export const headerOf = column => column.header || `Column ${column.number}`;

/**
 * What stands above a column: its role, and whose it is.
 * @param {Column} column
 * @param {Settle} settle
 */
export function roleMenus(column, settle) {
  const header = headerOf(column);
  const groups = Object.entries(columnRoleGroups).map(([label, roles]) => h('optgroup', { label }, options(roles)));
  const entries = [!column.role && h('option', { value: '' }, column.doubt ? 'In question' : 'Not used'), ...groups];
  const setRole = (/** @type {Schema['ColumnRole'] | ''} */ role) => settle(() => ({ role: role || 'ignore' }));
  const setSubject = (/** @type {Schema['Subject'] | ''} */ of) =>
    settle(said => ({ ...said, role: column.role, of: of || undefined }));
  return [
    menu(column.role ?? '', entries, setRole, { 'aria-label': `Role of ${header}` }),
    rolesWithSubject.includes(column.role ?? '') &&
      menu(column.of ?? '', options(subjects), setSubject, { class: 'minor', 'aria-label': `Whose ${header} it is` }),
  ];
}
