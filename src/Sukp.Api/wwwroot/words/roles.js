/** @import { Schema } from '../api/types.js' */

/** @type {Record<string, Partial<Record<Schema['ColumnRole'], string>>>} The menu above a column, in groups. */
export const columnRoleGroups = {
  Basics: {
    item: 'Item',
    profit: 'Profit',
    element: 'Element',
    weight: 'Weight',
    name: 'Name',
    label: 'Label',
    ignore: 'Not used',
  },
  Links: {
    requires: 'Depends on',
    requiredBy: 'Blocks',
    usedBy: 'Used by',
    anyOf: 'Needs one of',
    substitutes: 'Substitutes',
    conflicts: 'Conflicts with',
    choice: 'Option group',
  },
  Decisions: { required: 'Must have', excluded: 'Leave out', owned: 'Already have', status: 'Status' },
  Limits: { capacity: 'Capacity', minimum: 'Minimum', budget: 'Budget', use: 'Budget use' },
  Time: { period: 'Period', earliest: 'Earliest period', latest: 'Latest period', due: 'Due by' },
  More: {
    key: 'Second id',
    mark: 'Matrix marks',
    needed: 'Is needed',
    notNeeded: 'Is not needed',
    group: 'Group number',
    unit: 'Unit',
  },
};

/** @type {Record<Schema['RowRole'], string>} */
export const rowRoles = { data: 'Data', ignore: 'Not used', capacity: 'Capacity', values: 'Weights or profits' };

export const roleLabels = new Map([rowRoles, ...Object.values(columnRoleGroups)].flatMap(Object.entries));

/** The upload's options that the page has a field for. */
export const optionLabels = {
  needs: 'An item needs',
  layout: 'Layout',
  sheet: 'Sheets',
  listSeparator: 'List separator',
  decimalSeparator: 'Decimal mark',
  encoding: 'Encoding',
};

export const layouts = {
  pairs: 'A row for each need',
  lists: 'Lists in a cell',
  rows: 'Across the row',
  matrix: 'A matrix',
};

export const needs = { all: 'All of its elements', any: 'Any one of its elements' };
