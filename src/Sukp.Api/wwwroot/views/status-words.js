/** @import { Schema } from '../api/types.js' */
/** @import { Column } from '../state/corrections.js' */
/** @import { Action } from '../state/store.js' */
/** @import { Settle } from './role-menus.js' */
import { changeDraft } from '../actions/bringing.js';
import { h } from '../dom/h.js';
import { choiceId, partsOf, withChoice, withoutChoice } from '../state/choices.js';
import { field, form, menu, options } from './controls.js';
import { headerOf } from './role-menus.js';

/** @typedef {(word: string, meaning: Schema['ColumnRole']) => Action} Define */

const pinMeanings = { required: 'Must have', excluded: 'Leave out', owned: 'Already have' };
const meanings = { ignore: 'Still to decide', ...pinMeanings };

/** @type {(left: string, right: string) => boolean} As in the service, capitals do not count. */
const areAlike = (left, right) => left.toLowerCase() === right.toLowerCase();

/**
 * What each word in a column of statuses means, where the reader saw no need to ask.
 * @param {Column} column
 * @param {string[]} choiceIds
 * @param {Settle} settle
 */
export function statusWords(column, choiceIds, settle) {
  const statuses = Object.entries(column.statuses ?? {});
  const spellings = [...(column.cells ?? []), ...statuses.map(([word]) => word)].filter(Boolean);
  const asked = choiceIds.map(partsOf).flatMap(({ code, subjects }) => (code === 'status' ? subjects : []));
  const words = spellings.filter(
    (word, index) => ![...asked, ...spellings.slice(0, index)].some(other => areAlike(other, word)),
  );
  const meaningOf = (/** @type {string} */ word) => statuses.find(([other]) => areAlike(other, word))?.[1] ?? 'ignore';

  /** @type {Define} */
  const define = (word, meaning) => store => {
    const othersOf = (/** @type {Column | undefined} */ said) =>
      Object.entries(said?.statuses ?? {}).filter(([other]) => !areAlike(other, word));
    const meant = meaning === 'ignore' ? [] : [[word, meaning]];
    settle(said => ({ ...said, role: 'status', statuses: Object.fromEntries([...othersOf(said), ...meant]) }))(store);

    // A correction can only pin a word. That one such as "Rejected" is open takes a choice.
    const id = choiceId('status', word, 'open');
    changeDraft(({ choices }) => ({
      choices: meaning === 'ignore' ? withChoice(choices, { id }) : withoutChoice(choices, id),
    }))(store);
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
    h('legend', {}, `What other words under “${headerOf(column)}” mean`),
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
