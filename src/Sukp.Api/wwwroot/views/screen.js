/** @import { Problem } from '../api/problem.js' */
/** @import { Tag } from '../dom/h.js' */
/** @import { Address } from '../state/address.js' */
/** @import { State } from '../state/state.js' */
import { askForKey } from '../actions/housekeeping.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { benchIn } from '../state/bench.js';
import { Lookup } from '../state/lookup.js';
import { refusalOf } from '../state/state.js';
import { linesOf } from '../words/messages.js';
import { benchView } from './bench.js';
import { conflictView } from './conflict.js';
import { button, hint, link } from './controls.js';
import { dialogView } from './dialogs.js';
import { experimentsView } from './experiments.js';
import { historyView } from './history.js';
import { startView } from './start.js';
import { storedDataView } from './stored-data.js';

/** @type {[Address['view'], string, (lookup: Lookup) => Tag][]} */
const sections = [
  ['start', 'Solve', startView],
  ['instances', 'Data', storedDataView],
  ['runs', 'Runs', historyView],
  ['experiments', 'Experiments', experimentsView],
];

/**
 * The whole page, as a pure function of the state. The lookup says what it needs of the service.
 * @param {State} state
 */
export function screenOf(state) {
  const lookup = new Lookup(state);
  const { view, id } = state.address;
  const [section, , sectionView] = (!id && sections.find(([name]) => name === view)) || sections[0];
  const content = id ? workView(lookup) : sectionView(lookup);
  const dialog = dialogView(lookup);

  const lasting = lookup.problems.find(problem => !problem.isPassing);
  const isBusy = !lookup.isComplete || state.visit.asking !== null;
  const main = h(
    'main',
    { tabindex: -1, 'aria-busy': isBusy },
    lasting
      ? alertOf(lasting)
      : !state.visit.dialog && state.visit.problem && alertOf(state.visit.problem, refusalOf(state.visit)),
    !lasting && lookup.problems.length > 0 && outageNote(),
    !lasting && content,
  );
  return { tags: [header(section), main, ...(dialog ? [dialog] : [])], lookup };
}

/** @param {Address['view']} current */
function header(current) {
  const links = sections.map(([view, label]) =>
    h('a', { href: hashOf(view), 'aria-current': view === current ? 'page' : null }, label),
  );
  return h(
    'header',
    {},
    h('a.brand', { href: '#/' }, h('img', { src: 'icon.svg', alt: '', width: 28, height: 28 }), 'Sukp'),
    h('nav', { 'aria-label': 'Sections' }, links, link('swagger/index.html', 'API')),
  );
}

/** @param {Lookup} lookup */
function workView(lookup) {
  const bench = benchIn(lookup);
  if (bench) return benchView(bench, lookup);
  if (lookup.needs.length > 0) return h('div.card.loading', {}, hint('Loading…'));

  const words = 'There is nothing at this address. Files that were never solved stay only in the tab that opened them.';
  return h('div.card.stack', {}, h('p', {}, words), link('#/', 'Bring data'));
}

/** @type {(problem: Problem, refusal?: ReturnType<typeof refusalOf>) => Tag} */
function alertOf(problem, refusal) {
  const lines = linesOf(problem).map(line => h('p', {}, line));
  // The service's own account names the API's fields, so a conflict in the page's words goes first.
  const account = refusal?.conflict?.length
    ? [
        h('p', {}, 'No choice meets all the conditions.'),
        conflictView(refusal, refusal.data),
        h('details', {}, h('summary', {}, 'Details'), lines),
      ]
    : lines;
  return h(
    'div.alert',
    { id: 'error', role: 'alert' },
    account,
    problem.code === 'unauthorized' && button('Enter the key', askForKey),
  );
}

const outageNote = () => h('p.note', { id: 'outage', role: 'status' }, 'The service is not answering. Trying again…');
