/** @import { Schema } from '../api/types.js' */
import { Problem } from '../api/problem.js';

/** @typedef {'.' | ','} DecimalMark */

const plain = new Intl.NumberFormat('en', { useGrouping: false, maximumFractionDigits: 28 });

// As in 8,5 and 0,125 and 5500,125 and 1.200,125 and 1.200.000.
const signsOfCommas = [/\d,(\d{1,2}|\d{4,})(?![\d,])/, /(?<![\d,])0,\d/, /\d{4},\d/, /\.\d{3}[.,]\d/];

/** @param {string} text Such as 6.000, which is six or six thousand. */
export const isAmbiguous = text => /^[-−]?[1-9]\d{0,2}[.,]\d{3}$/.test(text.trim());

/**
 * A draft and the data that is stored from it show the same cells, so both read a number alike.
 * @param {Schema['Reading'] | null | undefined} reading
 * @returns {DecimalMark}
 */
export function decimalMarkOf(reading) {
  const chosen = reading?.choices?.find(id => id.startsWith('decimalSeparator='))?.split('=')[1];
  const said = reading?.decimalSeparator ?? chosen;
  if (said) return said === 'comma' ? ',' : '.';

  const amounts = (reading?.tables ?? [])
    .flatMap(table => table.columns ?? [])
    .filter(column => ['profit', 'weight', 'capacity', 'use'].includes(column.role ?? ''))
    .flatMap(column => column.cells ?? []);
  return amounts.some(cell => signsOfCommas.some(sign => sign.test(cell))) ? ',' : '.';
}

/**
 * The one way in which typed numbers are read. A point or a comma may mark the decimals; the data's own mark decides
 * only where it could also group thousands.
 * @param {string} text
 * @param {DecimalMark} dataMark
 * @returns {string | null} Plain digits, with no needless zero. Null if it is no number.
 */
export function digitsOf(text, dataMark) {
  const typed = text.trim().replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');
  const marks = isAmbiguous(typed) ? [dataMark] : ['.', ','];
  for (const mark of marks) {
    const group = mark === '.' ? ',' : '.';
    const found = typed.match(`^[-−]?([1-9]\\d{0,2}(?:[${group}]\\d{3})+|\\d*)(?:[${mark}](\\d*))?$`);
    if (!found || !/\d/.test(typed)) continue;

    const whole = BigInt(found[1].replaceAll(group, ''));
    const fraction = found[2]?.replace(/0+$/, '');
    const sign = /^[-−]/.test(typed) && (whole || fraction) ? '-' : '';
    return fraction ? `${sign}${whole}.${fraction}` : `${sign}${whole}`;
  }
  return null;
}

/**
 * @param {string} label The field's.
 * @param {string} text
 * @param {DecimalMark} mark
 * @param {boolean} [isSigned] Whether it may be negative.
 */
export function digitsIn(label, text, mark, isSigned) {
  const digits = digitsOf(text, mark);
  if (digits !== null && (isSigned || !digits.startsWith('-'))) return digits;
  const found = text.trim() ? `, not “${text.trim()}”` : '';
  throw new Problem(`${label}: write a number${isSigned ? '' : ' of 0 or more'}, such as 1200.5${found}.`);
}

/**
 * An amount for a field, which reads back the same whatever the data's decimal mark.
 * @param {number | string | null | undefined} amount
 */
export function typed(amount) {
  const digits = typeof amount === 'number' ? plain.format(amount) : (amount ?? '');
  return isAmbiguous(digits) ? `${digits}0` : digits;
}
