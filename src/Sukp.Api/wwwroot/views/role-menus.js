/** @import { Schema } from '../api/types.js' */
/** @import { Column } from '../state/corrections.js' */
/** @import { Action } from '../state/store.js' */
import { h } from '../dom/h.js';
import { columnRoleGroups } from '../words/roles.js';
import { button, menu, options } from './controls.js';

/** @typedef {(meaning: Omit<Column, 'header'>) => Action} Settle */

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
];
const statusMeanings = { ignore: 'Means nothing', required: 'Must have', excluded: 'Leave out', owned: 'Already have' };

/** @param {Column} column */
export const headerOf = column => column.header || `Column ${column.number}`;

/**
 * What stands above a column: its role, and whatever more that role needs to know.
 * @param {Column} column
 * @param {Settle} settle
 */
export function roleMenus(column, settle) {
  const header = headerOf(column);
  const groups = Object.entries(columnRoleGroups).map(([label, roles]) => h('optgroup', { label }, options(roles)));
  const entries = [!column.role && h('option', { value: '' }, 'Not used'), ...groups];
  const setRole = (/** @type {Schema['ColumnRole'] | ''} */ role) => settle({ role: role || 'ignore' });
  const setSubject = (/** @type {Schema['Subject'] | ''} */ of) => settle({ ...column, of: of || undefined });
  return [
    menu(column.role ?? '', entries, setRole, { 'aria-label': `Role of ${header}` }),
    rolesWithSubject.includes(column.role ?? '') &&
      menu(column.of ?? '', options(subjects), setSubject, { class: 'minor', 'aria-label': `Whose ${header} it is` }),
    ...(column.role === 'status' ? statusMenus(column, settle) : []),
    Boolean(column.doubt) &&
      button('That is right', settle({ ...column, role: column.role ?? 'ignore' }), {
        class: 'minor',
        'aria-label': `The role of ${header} is right`,
      }),
  ];
}

/**
 * @param {Column} column
 * @param {Settle} settle
 */
function statusMenus(column, settle) {
  const statuses = new Map(Object.entries(column.statuses ?? {}));
  const words = new Set([...statuses.keys(), ...(column.cells ?? [])].filter(Boolean));
  return [...words].map(word => {
    const set = (/** @type {Schema['ColumnRole']} */ role) => {
      const meant = [...new Map(statuses).set(word, role)].filter(([, meaning]) => meaning !== 'ignore');
      return settle({ ...column, statuses: Object.fromEntries(meant) });
    };
    return h('label.minor', { key: word }, word, menu(statuses.get(word) ?? 'ignore', options(statusMeanings), set));
  });
}
