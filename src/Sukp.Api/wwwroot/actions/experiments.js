/** @import { Source } from '../state/draft.js' */
/** @import { ExperimentForm } from '../state/state.js' */
/** @import { Action, Store } from '../state/store.js' */
import { call, download } from '../api/http.js';
import { asProblem, Problem } from '../api/problem.js';
import { storeUpload, wantsCapacity } from '../api/uploads.js';
import { decimalMarkOf, digitsIn, typed } from '../state/amounts.js';
import { newId, nothingSaid } from '../state/draft.js';
import { linesOf } from '../words/messages.js';
import { save } from './housekeeping.js';
import { inTurn } from './turns.js';

/** @type {(change: Partial<ExperimentForm>) => Action} */
export const setExperiment = change => store => store.set({ experiment: { ...store.state.experiment, ...change } });

/** @type {(refusal: Problem) => string[]} This form has no room for questions and corrections. */
const adviceOn = refusal => [...linesOf(refusal), 'Bring it under Solve, where you can settle that.'];

/**
 * Each file of an experiment is an instance of its own.
 * @param {Store} store
 * @param {Source} source
 * @param {string} capacity
 */
async function storeAndTick(store, source, capacity) {
  const { id } = await storeUpload({ sources: [source], ...nothingSaid() }, capacity);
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
    const refusal = await storeAndTick(store, source, '').catch(asProblem);
    if (!refusal) continue;
    if (refusal.isPassing || refusal.code === 'unauthorized') throw refusal;

    const waiting = { source, capacity: '', mark: decimalMarkOf(refusal.reading) };
    if (wantsCapacity(refusal)) setExperiment({ waiting: [...store.state.experiment.waiting, waiting] })(store);
    else errors[`“${file.name}”`] = adviceOn(refusal);
  }
  if (Object.keys(errors).length > 0) throw new Problem('Some files cannot be read.', { errors });
};

/** @type {Action} The form's data is unticked afterwards, so that the same experiment takes a new decision. */
export const startExperiment = store =>
  inTurn(store, 'experiment', async () => {
    for (const { source, capacity, mark } of store.state.experiment.waiting)
      await storeAndTick(store, source, typed(digitsIn(`Capacity of ${source.name}`, capacity, mark))).catch(fault => {
        if (asProblem(fault).code !== 'doubts') throw fault;
        throw new Problem('A file raises a question.', { errors: { [`“${source.name}”`]: adviceOn(fault) } });
      });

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
