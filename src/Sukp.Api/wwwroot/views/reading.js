/** @import { Problem } from '../api/problem.js' */
/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Draft } from '../state/draft.js' */
import { changeDraft, editCells } from '../actions/bringing.js';
import { h } from '../dom/h.js';
import { corrected, strayRows } from '../state/corrections.js';
import { nothingSaid } from '../state/draft.js';
import { some } from '../words/format.js';
import { linesOf } from '../words/messages.js';
import { layouts, needs, optionLabels } from '../words/roles.js';
import { button, field, hint, input, menu, options, textArea } from './controls.js';
import { choiceList } from './doubts.js';
import { readingGrid } from './grid.js';
import { unusedList, warningList } from './notes.js';
import { amountColumn, nameCell, table } from './table.js';

const needsShown = 8;
const straysShown = 8;
const pastingHelp = 'Copy them with their headers. Leave an empty line between tables.';

/** @param {Data} data */
export const storedReading = data => [
  h('h2', {}, 'How it was read'),
  warningList(data.warnings),
  choiceList(data.reading?.choices?.map(id => ({ id })) ?? [], false),
  ...(data.readAs ? readingGrid(data.readAs, false) : [hint('It has no tables to show. Solve it to see its items.')]),
  unusedList(data.unused),
];

/**
 * @param {Draft} draft
 * @param {Bench} bench
 */
export function draftReading(draft, { preview, isReading }) {
  const isBlank = draft.sources.every(source => source.content === '');
  const { read, refusal, reading, corrections } = (!isBlank && preview) || {};
  const isSetAside = !isReading && corrections && corrections.tables?.length !== draft.corrections.tables?.length;
  const forget = changeDraft(nothingSaid, { lead: 'doubt' });
  const isCorrected = draft.choices.length > 0 || Object.keys({ ...draft.corrections, ...draft.options }).length > 0;
  return [
    h('div.title', {}, h('h2', {}, 'How it was read'), isCorrected && button('Read it afresh', forget)),
    ...draft.sources.map(
      source =>
        typeof source.content === 'string' &&
        field(
          source.name,
          textArea(source.content, cells => editCells(source, cells), { placeholder: pastingHelp }),
        ),
    ),
    draft.sources.length === 0 && hint('Add a file, or paste some cells.'),
    refusal && h('div.alert', { id: 'refusal', role: 'alert' }, refusalLines(refusal, draft)),
    isSetAside && h('p.note', {}, 'A table that was read before is not here, or has other headers. Check the roles.'),
    warningList(read?.warnings ?? []),
    ...(reading ? readingGrid(corrected(reading, draft.corrections), true) : []),
    unusedList(read?.unused ?? []),
    read && firstItems(read.items),
    !isBlank && readingOptions(draft),
  ];
}

/**
 * @param {Problem} refusal
 * @param {Draft} draft
 */
function refusalLines(refusal, draft) {
  const labels = strayRows(draft.corrections, refusal).map(row => row.label);
  if (labels.length === 0) return linesOf(refusal).map(line => h('p', {}, line));

  const setAside = changeDraft(
    ({ corrections }) => ({
      corrections: { ...corrections, rows: corrections.rows?.filter(row => !labels.includes(row.label)) },
    }),
    { lead: 'onward' },
  );
  const names = some(
    labels.map(label => `“${label}”`),
    straysShown,
  );
  return [
    h('p', {}, `You corrected rows that these files do not have: ${names}.`),
    button('Set those corrections aside', setAside),
  ];
}

/** @param {Schema['ItemDocument']} item Dots part them, to show where a cell was split. */
function needsOf({ elements, anyOf }) {
  const all = [...(elements ?? []), ...(anyOf ?? []).map(group => `one of (${group.join(' · ')})`)];
  return (all.length > needsShown ? [...all.slice(0, needsShown), '…'] : all).join(' · ') || 'nothing';
}

/** @param {Schema['ItemDocument'][]} items */
const firstItems = items =>
  h(
    'div',
    { id: 'first-items' },
    h('h3', {}, 'The first items, as read'),
    table(
      [
        { title: 'Item', show: ({ id, name = null }) => nameCell({ id, name }) },
        amountColumn('Profit', item => item.profit),
        { title: 'Needs', show: needsOf },
      ],
      items,
    ),
  );

/** @param {Draft} draft */
function readingOptions({ options: chosen }) {
  const set = (/** @type {string} */ name) => (/** @type {string} */ value) =>
    changeDraft(draft => ({ options: { ...draft.options, [name]: value } }));
  const typedOption = (/** @type {keyof optionLabels} */ name, placeholder = 'Detect') =>
    field(optionLabels[name], input(chosen[name] ?? '', set(name), { placeholder }));
  const pickedOption = (/** @type {keyof optionLabels} */ name, /** @type {Record<string, string>} */ labels) =>
    field(optionLabels[name], menu(chosen[name] ?? '', options({ '': 'Detect', ...labels }), set(name)));
  return h(
    'div',
    { id: 'reading-options' },
    h('h3', {}, 'More ways to read it'),
    h(
      'div.fields.many',
      {},
      pickedOption('needs', needs),
      pickedOption('layout', layouts),
      pickedOption('decimalSeparator', { point: 'Point', comma: 'Comma' }),
      typedOption('sheet', 'All'),
      typedOption('listSeparator'),
      typedOption('encoding'),
    ),
  );
}
