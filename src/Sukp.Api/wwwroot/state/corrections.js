/** @import { Schema } from '../api/types.js' */

/** @typedef {Schema['Reading']} Reading */
/** @typedef {Schema['ReadingTable']} Table */
/** @typedef {Schema['ReadingColumn']} Column */

/**
 * @param {Table} table
 * @param {Column[]} columns
 */
const hasHeaders = (table, columns) => columns.every(({ header }) => table.columns?.some(own => own.header === header));

/**
 * @param {Table} left
 * @param {Table} right
 */
const areInOnePlace = (left, right) => left.sheet === right.sheet && `${left.headerRows}` === `${right.headerRows}`;

/**
 * What the user has said of a table. As in the service, the headers decide, and then the place.
 * @param {Reading} corrections
 * @param {Reading} reading
 * @param {Table} table
 */
function correctionOf(corrections, reading, table) {
  const fits = (/** @type {Table} */ correction, /** @type {Table} */ found) =>
    hasHeaders(found, correction.columns?.filter(column => column.role && column.role !== 'mark') ?? []);
  const isOfAnother = (/** @type {Table} */ correction) =>
    reading.tables?.some(other => areInOnePlace(correction, other) && fits(correction, other));
  const fitting = corrections.tables?.filter(correction => fits(correction, table));
  return fitting?.find(correction => areInOnePlace(correction, table)) ?? fitting?.find(other => !isOfAnother(other));
}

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

  // Headers that another table has too would not say which one is meant, so the rest go along as they stand.
  const isUnclear = said.length === 0 || reading.tables?.some(other => other !== table && hasHeaders(other, said));
  const rest = isUnclear ? (table.columns ?? []).filter(column => !said.some(sameAs(table, column))) : [];
  const others = corrections.tables?.filter(other => other !== before) ?? [];
  return { ...corrections, tables: [...others, { ...after, columns: [...said, ...rest] }] };
}

/**
 * @param {Reading} corrections
 * @param {Reading} reading
 * @param {Table} table
 * @param {Column} column
 * @param {Omit<Column, 'header'>} meaning
 */
export const withColumn = (corrections, reading, table, column, meaning) =>
  withTable(corrections, reading, table, correction => ({
    ...correction,
    used: meaning.role === 'ignore' ? correction.used : true,
    columns: [
      ...(correction.columns ?? []).filter(other => !sameAs(table, column)(other)),
      { ...meaning, header: column.header, number: column.number, cells: [], doubt: null },
    ],
  }));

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
      if (!said || said.doubt) return column;
      return { ...column, role: said.role, of: said.of ?? column.of, statuses: said.statuses ?? column.statuses };
    });
    return { ...table, used: correction?.used ?? table.used, columns };
  });
  const rows = reading.rows?.map(row => {
    const said = corrections.rows?.find(other => other.label === row.label && !other.doubt);
    return said ? { ...row, role: said.role } : row;
  });
  return { needs: corrections.needs ?? reading.needs, tables, rows };
}
