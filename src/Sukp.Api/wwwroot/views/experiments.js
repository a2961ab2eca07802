/** @import { Schema } from '../api/types.js' */
/** @import { Lookup } from '../state/lookup.js' */
import { show } from '../actions/editing.js';
import { openReport, stopExperiment } from '../actions/experiments.js';
import { saveAs } from '../actions/housekeeping.js';
import { download } from '../api/http.js';
import { experimentList } from '../api/lists.js';
import { h } from '../dom/h.js';
import { count, number, time } from '../words/format.js';
import { statusWords } from '../words/verdicts.js';
import { badge, button, hint, progressBar } from './controls.js';
import { experimentForm } from './experiment-form.js';
import { olderButton } from './table.js';

/** @type {[string, Schema['ReportFormat'], string][]} */
const reports = [
  ['↓ HTML', 'html', 'html'],
  ['↓ CSV', 'csv', 'csv'],
  ['↓ LaTeX', 'latex', 'tex'],
];

/** @param {Lookup} lookup */
export function experimentsView(lookup) {
  const list = lookup.pages('experiments', experimentList);
  return h(
    'div.columns',
    {},
    experimentForm(lookup),
    h(
      'section.card',
      { id: 'experiments', tabindex: -1 },
      h('h2', {}, 'Experiments'),
      list &&
        (list.items.length > 0 ? [h('ul.entries', {}, list.items.map(entry)), olderButton(list)] : hint('None yet.')),
    ),
  );
}

/** @param {Schema['Experiment']} experiment */
function entry({ id, name, status, runs, progress, finishedAt, createdAt, instanceIds, configurations, repetitions }) {
  const design = [count(instanceIds.length, 'data set'), count(configurations.length, 'algorithm'), repetitions].join(
    ' × ',
  );
  const deleted = runs.deleted > 0 ? `, ${number(runs.deleted)} deleted` : '';
  const savers = reports.map(([label, format, ending]) =>
    button(
      label,
      saveAs(`${name}.${ending}`, () => download('/v1/experiments/{id}/report', { id, query: { format } })),
    ),
  );
  const askToDelete = show({ dialog: { kind: 'deleteExperiment', id, name }, problem: null });
  return h(
    'li.stack',
    { key: id },
    h('div.title', {}, h('h3', {}, name), badge(statusWords[status], status)),
    hint(`${design} · ${number(runs.succeeded)} of ${count(runs.total, 'run')} done${deleted} · ${time(createdAt)}`),
    !finishedAt && progressBar(progress),
    h(
      'div.chips',
      {},
      button('Open report', openReport(id)),
      savers,
      !finishedAt && button('Stop', stopExperiment(id), { class: 'danger' }),
      button('Delete', askToDelete, { class: 'danger', 'aria-label': `Delete ${name}` }),
    ),
  );
}
