/** @import { Problem } from '../api/problem.js' */
/** @import { Schema } from '../api/types.js' */

/** @typedef {Schema['Reading']} Reading */
/** @typedef {Schema['ReadingTable']} Table */
/** @typedef {Schema['ReadingColumn']} Column */

const quotedLength = 60;

/**
 * The table that a correction speaks of. As in the service, the headers decide, then the sheet, then the line.
 * @param {Table} correction
 * @param {Reading} reading
 */
function tableOf({ columns = [], sheet, headerRows }, reading) {
  const has = (/** @type {Table} */ table) => (/** @type {Column} */ said) =>
    table.columns?.some(own => own.header.toLowerCase() === said.header.toLowerCase());
  const needed = columns.filter(({ header, role }) => header && role && !['ignore', 'mark', 'label'].includes(role));
  const likeness = (/** @type {Table} */ table) =>
    4 * columns.filter(has(table)).length +
    2 * Number(table.sheet === sheet) +
    Number(`${table.headerRows}` === `${headerRows}`);
  return reading.tables
    ?.filter(table => needed.every(has(table)) && (columns.length === 0 || columns.some(has(table))))
    .toSorted((left, right) => likeness(right) - likeness(left))[0];
}

/** @type {(corrections: Reading, reading: Reading, table: Table) => Table | undefined} */
const correctionOf = (corrections, reading, table) =>
  corrections.tables?.find(correction => tableOf(correction, reading) === table);

/**
 * @param {Table} table
 * @param {Column} column
 * @returns {(other: Column) => boolean} The number counts only where a header repeats.
 */
function sameAs(table, column) {
  const repeats = table.columns?.some(other => other !== column && other.header === column.header);
  return other => other.header === column.header && (!repeats || other.number === column.number);
}

/**
 * @param {Reading} corrections
 * @param {Reading} reading
 * @param {Table} table
 * @param {(correction: Table) => Table} change
 * @returns {Reading}
 */
function withTable(corrections, reading, table, change) {
  const before = correctionOf(corrections, reading, table);
  const after = change({ ...before, sheet: table.sheet, headerRows: table.headerRows });
  const said = after.columns ?? [];

  // Whether a table is used is said of no column, so its headers go along, without roles, to say which is meant.
  const unsaid = after.used == null ? [] : (table.columns ?? []).filter(column => !said.some(sameAs(table, column)));
  const rest = unsaid.map(({ header, number }) => ({ header, number }));
  const others = corrections.tables?.filter(other => other !== before) ?? [];
  return { ...corrections, tables: [...others, { ...after, columns: [...said, ...rest] }] };
}

/**
 * @param {Reading} corrections
 * @param {Reading} reading
 * @param {Table} table
 * @param {Column} column
 * @param {(said?: Column) => Omit<Column, 'header'>} change From what the user has said of it so far.
 */
export const withColumn = (corrections, reading, table, column, change) =>
  withTable(corrections, reading, table, ({ columns = [], ...correction }) => {
    const meaning = change(columns.find(sameAs(table, column)));
    const others = columns.filter(other => !sameAs(table, column)(other));
    return {
      ...correction,
      used: table.used || meaning.role === 'ignore' ? correction.used : true,
      columns: [...others, { ...meaning, header: column.header, number: column.number }],
    };
  });

/**
 * @param {Reading} corrections
 * @param {Reading} reading
 * @param {Table} table
 * @param {boolean} used
 */
export const withUse = (corrections, reading, table, used) =>
  withTable(corrections, reading, table, correction => ({ ...correction, used }));

/**
 * @param {Reading} corrections
 * @param {Schema['ReadingRow']} row
 * @returns {Reading}
 */
export const withRow = (corrections, { label, role, budget }) => ({
  ...corrections,
  rows: [...(corrections.rows ?? []).filter(other => other.label !== label), { label, role, budget }],
});

/**
 * The corrections of rows that a refusal names as not being in the files. Where it names none plainly, all.
 * @param {Reading} corrections
 * @param {Problem | null | undefined} refusal
 */
export function strayRows({ rows = [] }, refusal) {
  const messages = refusal?.errors['reading.rows'];
  // A message cuts a long label short.
  const named = rows.filter(({ label }) => messages?.some(text => text.includes(`'${label}'`.slice(0, quotedLength))));
  return messages && named.length === 0 ? rows : named;
}

/**
 * The reading with the user's word laid over it, so that a menu holds its choice while the service reads again.
 * @param {Reading} reading
 * @param {Reading} corrections
 * @returns {Reading}
 */
export function corrected(reading, corrections) {
  const tables = reading.tables?.map(table => {
    const correction = correctionOf(corrections, reading, table);
    const columns = table.columns?.map(column => {
      const said = correction?.columns?.find(sameAs(table, column));
      if (!said?.role) return column;
      const statuses = { ...column.statuses, ...said.statuses };
      return { ...column, role: said.role, of: said.of ?? column.of, statuses, doubt: null };
    });
    return { ...table, used: correction?.used ?? table.used, columns };
  });
  const rows = reading.rows?.map(row => {
    const said = corrections.rows?.find(other => other.label === row.label);
    return said ? { ...row, role: said.role } : row;
  });
  return { ...reading, tables, rows };
}
