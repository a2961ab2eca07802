/** @import { Schema } from '../api/types.js' */
/** @import { Child } from '../dom/h.js' */
/** @import { Lookup } from '../state/lookup.js' */
/** @import { Action } from '../state/store.js' */
import { show } from '../actions/editing.js';
import { declineKey, deleteData, deleteExperiment, enterKey, rename } from '../actions/housekeeping.js';
import { dependentsQuery } from '../api/lists.js';
import { h } from '../dom/h.js';
import { count, listed, some } from '../words/format.js';
import { linesOf } from '../words/messages.js';
import { button, field, form, hint, input, submitButton } from './controls.js';

const close = show({ dialog: null, problem: null });

/** @param {Lookup} lookup */
export function dialogView(lookup) {
  const { key, visit } = lookup.state;
  if (key === 'wanted' || key === 'refused') return keyDialog(key === 'refused');
  if (!visit.dialog) return null;

  const { kind, id, name } = visit.dialog;
  const problem = visit.problem && h('p.alert', { role: 'alert' }, linesOf(visit.problem).join(' '));
  if (kind === 'rename') {
    const nameField = field(
      'Name',
      input(name, text => show({ dialog: { kind, id, name: text } }), { required: true }),
    );
    return dialog('Rename the data', [nameField, problem], submitButton('Rename'), rename(id, name), close);
  }

  const title = `Delete “${name}”?`;
  if (kind === 'deleteExperiment') {
    const words = h('p', {}, 'It is stopped, and its runs and its report go with it. Its data stays.');
    return dialog(title, [words, problem], submitButton('Delete', { class: 'danger' }), deleteExperiment(id), close);
  }

  const dependents = lookup.get(dependentsQuery(id));
  const words = (dependents ? consequences(dependents) : ['Looking at what depends on it…']).map(line =>
    h('p', {}, line),
  );
  const confirm = submitButton('Delete', {
    class: 'danger',
    disabled: dependents === undefined || Boolean(dependents?.running),
  });
  return dialog(title, [...words, problem], confirm, deleteData(id), close);
}

/** @param {Schema['InstanceDependents']} dependents */
function consequences({ runs, studies, experiments, running }) {
  const going = [
    runs && count(runs, 'run'),
    studies && count(studies, 'curve or comparison', 'curves and comparisons'),
  ];
  const parts = going.flatMap(part => part || []);
  const names = some(
    experiments.map(name => `“${name}”`),
    5,
  );
  const noun = experiments.length === 1 ? 'experiment' : 'experiments';
  const lines = [
    parts.length > 0 && `That also deletes ${listed(parts)}.`,
    names && `Its runs are taken out of the ${noun} ${names}, which changes the report.`,
    running > 0 && 'It is being solved just now. Wait for that to end, or stop it.',
  ].flatMap(line => line || []);
  return lines.length > 0 ? lines : ['Nothing else depends on it.'];
}

/** @param {boolean} wasRefused */
function keyDialog(wasRefused) {
  const contents = [
    hint(wasRefused ? 'That key was refused. Try another.' : 'It is kept until you close this tab.'),
    field('API key', h('input', { name: 'key', type: 'password', autocomplete: 'off', required: true })),
  ];
  return dialog('This service needs a key', contents, submitButton('Continue'), enterKey, declineKey);
}

/**
 * @param {string} title
 * @param {Child[]} contents
 * @param {Child} confirm
 * @param {Action} submit
 * @param {Action} cancel
 */
const dialog = (title, contents, confirm, submit, cancel) =>
  h(
    'dialog.card',
    { key: title, 'aria-label': title, oncancel: cancel },
    form(
      { class: 'stack' },
      submit,
      h('h2', {}, title),
      contents,
      h('div.fields', {}, button('Cancel', cancel), confirm),
    ),
  );
