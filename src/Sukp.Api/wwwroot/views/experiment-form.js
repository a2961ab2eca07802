/** @import { Schema } from '../api/types.js' */
/** @import { Lookup } from '../state/lookup.js' */
/** @import { ExperimentForm } from '../state/state.js' */
import { addToExperiment, setExperiment, startExperiment } from '../actions/experiments.js';
import { showOlder } from '../actions/editing.js';
import { algorithmsQuery, instanceList } from '../api/lists.js';
import { h } from '../dom/h.js';
import { including } from '../state/state.js';
import { nameOf, number, time } from '../words/format.js';
import { button, checkbox, field, fileButton, form, hint, input, submitButton } from './controls.js';

const paper = 'The paper’s comparison';

/** @param {Lookup} lookup */
export function experimentForm(lookup) {
  const { experiment } = lookup.state;
  const typed = (/** @type {'name' | 'repetitions' | 'seconds'} */ name, placeholder = '') =>
    input(experiment[name], text => setExperiment({ [name]: text }), { placeholder });
  return form(
    { id: 'experiment', class: 'card stack', tabindex: -1 },
    startExperiment,
    h('h1', {}, 'Compare algorithms'),
    hint('Each algorithm runs on each data set with the same seeds. The report has the statistics and the charts.'),
    field('Name', typed('name', 'Experiment')),
    dataChoices(lookup),
    experiment.waiting.map(file => capacityField(file, experiment)),
    algorithmChoices(lookup),
    h(
      'div.fields',
      {},
      field('Repetitions', typed('repetitions')),
      field('Seconds a run', typed('seconds', 'Its own limit')),
    ),
    submitButton('Start experiment'),
  );
}

/**
 * @param {ExperimentForm} experiment
 * @param {'instanceIds' | 'algorithms'} list
 * @param {string} value
 * @param {string} label
 * @param {string} [title]
 */
function choice(experiment, list, value, label, title) {
  const change = (/** @type {boolean} */ isIn) => setExperiment({ [list]: including(experiment[list], value, isIn) });
  return h('label.check', { key: value, title }, checkbox(experiment[list].includes(value), change), label);
}

/** @param {Lookup} lookup */
function dataChoices(lookup) {
  const list = lookup.pages('data', instanceList);
  const byName = Map.groupBy(list?.items ?? [], nameOf);
  /** @param {Schema['InstanceSummary']} data */
  const labelOf = data =>
    byName.get(nameOf(data))?.length === 1
      ? nameOf(data)
      : `${nameOf(data)} (${data.capacity === null ? '' : `capacity ${number(data.capacity)}, `}${time(data.createdAt)})`;
  const choices = list?.items.map(data => choice(lookup.state.experiment, 'instanceIds', data.id, labelOf(data)));
  return h(
    'fieldset',
    { id: 'data-choices' },
    h('legend', {}, 'Data'),
    h('div.choices', {}, choices?.length ? choices : hint('None yet.')),
    h(
      'div.chips',
      {},
      fileButton('Add files', addToExperiment, 'file'),
      list?.hasMore && button('Show older', showOlder('data')),
    ),
  );
}

/**
 * @param {ExperimentForm['waiting'][number]} file
 * @param {ExperimentForm} experiment
 */
function capacityField(file, { waiting }) {
  const change = (/** @type {string} */ capacity) =>
    setExperiment({ waiting: waiting.map(other => (other === file ? { ...file, capacity } : other)) });
  const remove = setExperiment({ waiting: waiting.filter(other => other !== file) });
  const { id, name } = file.source;
  return h(
    'div.title',
    { key: id },
    field(`Capacity of ${name}`, input(file.capacity, change, { inputmode: 'decimal' }), 'The file has none.'),
    button('✕', remove, { class: 'quiet', 'aria-label': `Remove ${name}` }),
  );
}

/** @param {Lookup} lookup */
function algorithmChoices(lookup) {
  const all = lookup.get(algorithmsQuery())?.items ?? [];
  const compared = ['mlcsbo', ...all.filter(algorithm => algorithm.isBaseline).map(algorithm => algorithm.name)];
  const asInThePaper = setExperiment({ name: paper, algorithms: compared, repetitions: '30', seconds: '' });
  const choices = all.map(({ name, description }) =>
    choice(lookup.state.experiment, 'algorithms', name, name, description),
  );
  return h(
    'fieldset',
    { id: 'algorithm-choices' },
    h('legend', {}, 'Algorithms'),
    h('div.choices', {}, choices),
    h('div.chips', {}, button(paper, asInThePaper, { disabled: all.length === 0 })),
  );
}
