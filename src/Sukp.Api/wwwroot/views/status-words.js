/** @import { Schema } from '../api/types.js' */
/** @import { Column } from '../state/corrections.js' */
/** @import { Action } from '../state/store.js' */
/** @import { Settle } from './role-menus.js' */
import { h } from '../dom/h.js';
import { field, form, menu, options } from './controls.js';
import { headerOf } from './role-menus.js';

/** @typedef {(word: string, meaning: Schema['ColumnRole']) => Action} Define */

const pinMeanings = { required: 'Must have', excluded: 'Leave out', owned: 'Already have' };
const meanings = { ignore: 'Still to decide', ...pinMeanings };

/** @type {(left: string, right: string) => boolean} As in the service, capitals do not count. */
const areAlike = (left, right) => left.toLowerCase() === right.toLowerCase();

/**
 * What each word in a column of statuses means.
 * @param {Column} column
 * @param {Settle} settle
 */
export function statusWords(column, settle) {
  const statuses = Object.entries(column.statuses ?? {});
  const spellings = [...(column.cells ?? []), ...statuses.map(([word]) => word)].filter(Boolean);
  const words = spellings.filter((word, index) => spellings.findIndex(other => areAlike(other, word)) === index);
  const meaningOf = (/** @type {string} */ word) => statuses.find(([other]) => areAlike(other, word))?.[1] ?? 'ignore';

  /** @type {Define} */
  const define = (word, meaning) => {
    const others = statuses.filter(([other]) => !areAlike(other, word));
    const meant = meaning === 'ignore' ? others : [...others, [word, meaning]];
    return settle({ ...column, statuses: Object.fromEntries(meant) });
  };
  const menus = words.map(word =>
    field(
      word,
      menu(meaningOf(word), options(meanings), meaning => define(word, meaning), {
        'aria-label': `Meaning of ${word}`,
      }),
    ),
  );
  return h(
    'fieldset.status-words',
    { key: column.number },
    h('legend', {}, `What the words under “${headerOf(column)}” mean`),
    h('div.fields.many', {}, menus),
    anotherWord(define),
  );
}

/** @param {Define} define The page has only a table's first rows, so a word from further down is typed. */
function anotherWord(define) {
  /** @type {Action} */
  function add(store, event) {
    if (!(event?.target instanceof HTMLFormElement)) return undefined;
    const { word, meaning } = Object.fromEntries(new FormData(event.target));
    event.target.reset();
    return define(`${word}`.trim(), /** @type {Schema['ColumnRole']} */ (meaning))(store);
  }
  const word = { name: 'word', required: true, pattern: '.*\\S.*', autocomplete: 'off' };
  return form(
    { class: 'fields many' },
    add,
    h('input', { ...word, placeholder: 'Another word', 'aria-label': 'Another word' }),
    h('select', { name: 'meaning', 'aria-label': 'Its meaning' }, options(pinMeanings)),
    h('button', { type: 'submit' }, 'Add the word'),
  );
}
