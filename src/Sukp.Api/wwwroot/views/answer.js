/** @import { Answer, Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { PinKind, Pins } from '../state/pins.js' */
/** @import { Visit } from '../state/state.js' */
/** @import { Column } from './table.js' */
import { explain } from '../actions/comparing.js';
import { select, turnTable } from '../actions/editing.js';
import { saveAs } from '../actions/housekeeping.js';
import { addRule, pin } from '../actions/lifting.js';
import { download } from '../api/http.js';
import { h } from '../dom/h.js';
import { pinTraits } from '../state/pins.js';
import { including } from '../state/state.js';
import { labelsOf } from '../words/conditions.js';
import { nameOf, number, some } from '../words/format.js';
import { button, checkbox, form, hint, input, menu, options } from './controls.js';
import { amountColumn, nameCell, pagedTable } from './table.js';

/** @typedef {{ id: string, name: string | null }} Row */

const usersShown = 3;

/** @type {Record<Schema['ElementStanding'], string>} */
const standings = { owned: 'Already there', excluded: 'Cannot be had', notNeeded: 'Not needed' };

/** @type {[string, string, { format: Schema['SolutionFormat'], table?: Schema['SolutionTable'] }][]} */
const files = [
  ['Workbook', 'solution.xlsx', { format: 'xlsx' }],
  ['Items as CSV', 'items.csv', { format: 'csv' }],
  ['Elements as CSV', 'elements.csv', { format: 'csv', table: 'elements' }],
  ['JSON', 'solution.json', { format: 'json' }],
];

/**
 * Every item and every element is in one of the four tabs.
 * @param {Answer} answer
 * @param {Schema['Run']} run
 * @param {Data} data
 * @param {Bench} bench
 * @param {Visit} visit
 */
export function answerView(answer, run, data, bench, visit) {
  const tabs = tabsOf(answer, data, bench.question.pins, visit);
  const open = tabs.find(tab => tab.title === visit.table.tab) ?? tabs[0];
  const buttons = tabs.map(({ title, rows }) =>
    button(`${title} (${number(rows.length)})`, turnTable({ tab: title, find: '', first: 0 }), {
      key: title,
      'aria-pressed': title === open.title,
    }),
  );
  const downloads = files.map(([label, name, query]) =>
    button(
      label,
      saveAs(`${nameOf(data)} ${name}`, () => download('/v1/runs/{id}/solution', { id: run.id, query })),
    ),
  );
  return h(
    'div.stack',
    { id: 'answer' },
    h('div', {}, h('div.tabs', { role: 'group', 'aria-label': 'Parts of the plan' }, buttons), open.draw()),
    ruleMaker(visit.selection),
    h('div.chips', { role: 'group', 'aria-label': 'Downloads' }, h('span.hint', {}, 'Download'), downloads),
  );
}

/**
 * @param {Answer} answer
 * @param {Data} data
 * @param {Pins} pins
 * @param {Visit} visit
 */
function tabsOf({ chosen, leftOut, acquired, others }, data, pins, { table, selection }) {
  /** @type {<T extends Row>(title: string, rows: T[], columns: Column<T>[]) => { title: string, rows: T[], draw: () => ReturnType<typeof pagedTable> }} */
  const tab = (title, rows, columns) => ({ title, rows, draw: () => pagedTable(columns, rows, table) });
  /** @type {(title: string) => Column<Schema['ElementEvaluation']>} */
  const users = title => ({
    title,
    class: 'roomy',
    show: row => some(labelsOf(data, 'items', row.usedBy), usersShown, row.userCount),
  });
  const item = nameColumn('Item', 'items', selection);
  const element = nameColumn('Element', 'elements', selection);
  const profit = amountColumn('Profit', (/** @type {Schema['ItemEvaluation']} */ row) => row.profit);
  const weight = amountColumn('Weight', (/** @type {Schema['ElementEvaluation']} */ row) => row.weight);
  const itemPins = pinColumn(pins, ['requiredItems', 'excludedItems']);
  const elementPins = pinColumn(pins, ['ownedElements', 'requiredElements', 'excludedElements']);
  const whyNot = (/** @type {Row} */ { id }) =>
    button('Why not?', explain(id), { class: 'link', 'aria-label': `Why not ${id}?` });
  return [
    tab('Chosen', chosen, [
      item,
      profit,
      amountColumn('Weight only it needs', row => row.marginalWeight, 'roomy'),
      itemPins,
    ]),
    tab('To acquire', acquired, [element, weight, users('Serves'), elementPins]),
    tab('Left out', leftOut, [item, profit, { title: 'Reason', show: whyNot }, itemPins]),
    tab('Not acquired', others, [
      element,
      weight,
      { title: 'Why', show: row => standings[row.standing] },
      users('Named by'),
      elementPins,
    ]),
  ];
}

/**
 * @param {string} title
 * @param {'items' | 'elements'} of
 * @param {Visit['selection']} selection
 * @returns {Column<Row>}
 */
const nameColumn = (title, of, selection) => ({
  title,
  class: 'name',
  show: row => {
    const change = (/** @type {boolean} */ isIn) => select({ [of]: including(selection[of], row.id, isIn) });
    const box = checkbox(selection[of].includes(row.id), change, { 'aria-label': `Select ${row.id}` });
    return h('label.check', {}, box, h('span', {}, nameCell(row)));
  },
});

/**
 * @param {Pins} pins
 * @param {PinKind[]} offered
 * @returns {Column<Row>}
 */
function pinColumn(pins, offered) {
  const toggle = (/** @type {PinKind} */ kind, /** @type {string} */ id) => {
    const { verb } = pinTraits[kind];
    const isSet = pins[kind].includes(id);
    return button(verb, pin(kind, id, !isSet), { 'aria-label': `${verb} ${id}`, 'aria-pressed': isSet });
  };
  return {
    title: 'What if',
    class: 'actions',
    show: row =>
      h(
        'div.chips',
        {},
        offered.map(kind => toggle(kind, row.id)),
      ),
  };
}

/** @param {Visit['selection']} selection */
function ruleMaker({ items, elements, limit, count }) {
  const members = [...items, ...elements];
  if (members.length === 0) return hint('Tick some rows to make a rule of them, such as “at most one of these”.');

  const limits = options({ atMost: 'At most', atLeast: 'At least' });
  return form(
    { class: 'rule-maker', 'aria-label': 'A new rule' },
    addRule,
    menu(limit, limits, chosen => select({ limit: chosen }), { 'aria-label': 'Kind of rule' }),
    input(count, text => select({ count: text }), { 'aria-label': 'How many', inputmode: 'numeric' }),
    h('span', {}, `of ${some(members, usersShown)}`),
    button('Add the rule', addRule),
  );
}
