/** @import { Source } from '../state/draft.js' */
/** @import { ExperimentForm } from '../state/state.js' */
/** @import { Action, Store } from '../state/store.js' */
import { call, download } from '../api/http.js';
import { asProblem, Problem } from '../api/problem.js';
import { preview, storeUpload } from '../api/uploads.js';
import { decimalMarkOf, digitsIn, typed } from '../state/amounts.js';
import { newId } from '../state/draft.js';
import { linesOf } from '../words/messages.js';
import { save } from './housekeeping.js';
import { inTurn } from './turns.js';

/** @type {(change: Partial<ExperimentForm>) => Action} */
export const setExperiment = change => store => store.set({ experiment: { ...store.state.experiment, ...change } });

/** @param {Source} source Each file of an experiment is an instance of its own. */
const alone = source => ({ sources: [source], corrections: {}, options: {} });

/**
 * @param {Store} store
 * @param {Source} source
 * @param {string} capacity
 */
async function storeAndTick(store, source, capacity) {
  const { id } = await storeUpload(alone(source), capacity);
  const { instanceIds, waiting } = store.state.experiment;
  setExperiment({ instanceIds: [...instanceIds, id], waiting: waiting.filter(file => file.source !== source) })(store);
  store.refresh();
}

/** @type {(files: File[]) => Action} A file with no limit waits in the form until it is given a capacity. */
export const addToExperiment = files => async store => {
  /** @type {Record<string, string[]>} */
  const errors = {};
  store.setVisit({ problem: null });
  for (const file of files) {
    const source = { id: newId(), name: file.name, content: file };
    const { read, refusal } = await preview(alone(source));
    if (refusal) errors[`“${file.name}”`] = [...linesOf(refusal), 'Bring it under Solve, where you can correct it.'];
    else if (read?.capacity !== null || read.budgetCount + read.periodCount > 0) await storeAndTick(store, source, '');
    else {
      const waiting = { source, capacity: '', mark: decimalMarkOf(read.reading) };
      setExperiment({ waiting: [...store.state.experiment.waiting, waiting] })(store);
    }
  }
  if (Object.keys(errors).length > 0) throw new Problem('Some files cannot be read.', { errors });
};

/** @type {Action} The form's data is unticked afterwards, so that the same experiment takes a new decision. */
export const startExperiment = store =>
  inTurn(store, 'experiment', async () => {
    for (const { source, capacity, mark } of store.state.experiment.waiting)
      await storeAndTick(store, source, typed(digitsIn(`Capacity of ${source.name}`, capacity, mark)));

    const { name, instanceIds, algorithms, repetitions, seconds } = store.state.experiment;
    if (instanceIds.length === 0) throw new Problem('Tick the data to run on, or add a file.');
    if (algorithms.length === 0) throw new Problem('Tick at least one algorithm.');

    const stop = { timeLimitSeconds: seconds.trim() ? Number(digitsIn('Seconds a run', seconds, '.')) : null };
    const configurations = algorithms.map(algorithm => ({ algorithm, stop }));
    const count = Number(digitsIn('Repetitions', repetitions, '.'));
    await call('post', '/v1/experiments', {
      body: { name: name.trim() || null, instanceIds, configurations, repetitions: count },
    });
    setExperiment({ name: '', instanceIds: [] })(store);
    store.refresh();
  });

/** @type {(id: string) => Action} */
export const stopExperiment = id => () => call('post', '/v1/experiments/{id}/cancel', { id });

/** @type {(id: string) => Action} A link could not carry the key. The tab opens first, while the click allows it. */
export const openReport = id => async () => {
  const tab = open();
  try {
    const report = await download('/v1/experiments/{id}/report', { id, query: { format: 'html' } });
    if (tab) tab.location.href = URL.createObjectURL(report);
    else save(report, 'report.html');
  } catch (fault) {
    tab?.close();
    throw asProblem(fault);
  }
};
