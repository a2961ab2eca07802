const exact = new Intl.NumberFormat('en', { maximumFractionDigits: 28 });
const rough = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const lists = new Intl.ListFormat('en-GB');

/** @param {number | string | null | undefined} amount Text keeps digits that a double would lose. */
export const number = amount => (amount == null ? '–' : exact.format(/** @type {number} */ (amount)));

/** @param {number} amount */
export const rounded = amount => rough.format(amount);

/**
 * @param {number} amount
 * @param {string} noun
 * @param {string} [plural]
 */
export const count = (amount, noun, plural = `${noun}s`) => `${number(amount)} ${amount === 1 ? noun : plural}`;

/** @param {string[]} parts As "a, b and c". */
export const listed = parts => lists.format(parts);

/**
 * The first few of many names, as "a, b and 7 more".
 * @param {string[]} names
 * @param {number} shown
 * @param {number} [total]
 */
export const some = (names, shown, total = names.length) =>
  listed([...names.slice(0, shown), ...(total > shown ? [`${number(total - shown)} more`] : [])]);

/** @param {{ name: string | null }} data */
export const nameOf = data => data.name ?? 'Unnamed data';

/** @param {string} iso */
export const time = iso => new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
