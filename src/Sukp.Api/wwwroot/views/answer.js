/** @import { Answer, Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Visit } from '../state/state.js' */
import { select, turnTable } from '../actions/editing.js';
import { saveAs } from '../actions/housekeeping.js';
import { addRule } from '../actions/lifting.js';
import { download } from '../api/http.js';
import { h } from '../dom/h.js';
import { nameOf, number, some } from '../words/format.js';
import { tabsOf } from './answer-tabs.js';
import { button, form, hint, input, menu, options } from './controls.js';
import { pagedTable } from './table.js';

const membersShown = 3;

/** @type {[string, string, { format: Schema['SolutionFormat'], table?: Schema['SolutionTable'] }][]} */
const files = [
  ['Workbook', 'solution.xlsx', { format: 'xlsx' }],
  ['Items as CSV', 'items.csv', { format: 'csv' }],
  ['Elements as CSV', 'elements.csv', { format: 'csv', table: 'elements' }],
  ['JSON', 'solution.json', { format: 'json' }],
];

/**
 * @param {Answer} answer
 * @param {Schema['Run']} run
 * @param {Data} data
 * @param {Bench} bench
 * @param {Visit} visit
 */
export function answerView(answer, run, data, bench, visit) {
  const tabs = tabsOf(answer, data, bench.question, visit.selection);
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
    h(
      'div',
      {},
      h('div.tabs', { role: 'group', 'aria-label': 'Parts of the plan' }, buttons),
      pagedTable(open.columns, open.rows, visit.table),
    ),
    ruleMaker(visit.selection),
    h('div.chips', { role: 'group', 'aria-label': 'Downloads' }, h('span.hint', {}, 'Download'), downloads),
  );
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
    h('span', {}, `of ${some(members, membersShown)}`),
    button('Add the rule', addRule),
  );
}
