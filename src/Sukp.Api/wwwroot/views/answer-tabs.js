/** @import { Answer, Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { PinKind } from '../state/pins.js' */
/** @import { Question } from '../state/question.js' */
/** @import { Visit } from '../state/state.js' */
/** @import { Column } from './table.js' */
import { explain } from '../actions/comparing.js';
import { select } from '../actions/editing.js';
import { pin } from '../actions/lifting.js';
import { h } from '../dom/h.js';
import { pinTraits } from '../state/pins.js';
import { including } from '../state/state.js';
import { labelsOf } from '../words/conditions.js';
import { some } from '../words/format.js';
import { button, checkbox } from './controls.js';
import { amountColumn, columnIf, nameCell } from './table.js';

/** @typedef {{ id: string, name: string | null }} Row */

const usersShown = 3;

/** @type {Record<Schema['ElementStanding'], string>} */
const standings = { owned: 'Already there', excluded: 'Cannot be had', notNeeded: 'Not needed' };

/**
 * @template {Row} T
 * @param {string} title
 * @param {T[]} rows
 * @param {Column<T>[]} columns
 * @returns {{ title: string, rows: Row[], columns: Column<any>[] }}
 */
const tab = (title, rows, columns) => ({ title, rows, columns });

/**
 * Every item and every element is in one of them.
 * @param {Answer} answer
 * @param {Data} data
 * @param {Question} question
 * @param {Visit['selection']} selection
 */
export function tabsOf({ solution, chosen, leftOut, acquired, others }, data, question, selection) {
  /** @type {(title: string) => Column<Schema['ElementEvaluation']>} */
  const users = title => ({
    title,
    class: 'roomy',
    show: row => some(labelsOf(data, 'items', row.usedBy), usersShown, row.userCount),
  });
  const item = nameColumn('Item', 'items', selection);
  const element = nameColumn('Element', 'elements', selection);
  const profit = amountColumn('Profit', (/** @type {Schema['ItemEvaluation']} */ row) => row.profit);
  const weight = columnIf(
    data.hasWeights,
    amountColumn('Weight', (/** @type {Schema['ElementEvaluation']} */ row) => row.weight),
  );
  const ownWeight = columnIf(
    data.hasWeights,
    amountColumn('Weight only it needs', (/** @type {Schema['ItemEvaluation']} */ row) => row.marginalWeight, 'roomy'),
  );
  const itemPins = pinColumn(question, data, ['requiredItems', 'excludedItems']);
  const elementPins = pinColumn(question, data, ['ownedElements', 'requiredElements', 'excludedElements']);
  const whyNot = (/** @type {Row} */ { id }) =>
    button('Why not?', explain(id), { class: 'link', 'aria-label': `Why not ${id}?` });
  const tabs = [
    tab('Chosen', chosen, [item, ...periodColumn(solution.itemPeriods), profit, ...ownWeight, itemPins]),
    tab('To acquire', acquired, [
      element,
      ...periodColumn(solution.elementPeriods),
      ...weight,
      users('Serves'),
      elementPins,
    ]),
    tab('Left out', leftOut, [item, profit, { title: 'Reason', show: whyNot }, itemPins]),
    tab('Not acquired', others, [
      element,
      ...weight,
      { title: 'Why', show: row => standings[row.standing] },
      users('Named by'),
      elementPins,
    ]),
  ];
  return tabs.filter(({ columns }) => data.elementCount > 0 || columns[0] === item);
}

/** @type {(periods: Record<string, string> | null) => Column<Row>[]} */
const periodColumn = periods => columnIf(periods, { title: 'Period', class: 'whole', show: row => periods?.[row.id] });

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
 * @param {Question} question
 * @param {Data} data
 * @param {PinKind[]} offered
 * @returns {Column<Row>}
 */
function pinColumn(question, data, offered) {
  const toggle = (/** @type {PinKind} */ kind, /** @type {string} */ id) => {
    const { verb } = pinTraits[kind];
    const isSet = data.pins[kind]?.includes(id) ? !question.lift[kind].includes(id) : question.pins[kind].includes(id);
    return button(verb, pin(data, kind, [id], !isSet), { 'aria-label': `${verb} ${id}`, 'aria-pressed': isSet });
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
