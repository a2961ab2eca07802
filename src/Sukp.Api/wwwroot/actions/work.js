/** @import { Action, Luggage, Store } from '../state/store.js' */
import { call } from '../api/http.js';
import { asProblem } from '../api/problem.js';
import { digitsIn } from '../state/amounts.js';
import { benchOf } from '../state/bench.js';

/** @typedef {{ view: 'runs' | 'curves' | 'explanations' | 'shortlists', id: string }} Work */

const startsRemembered = 100;
const shareOfAnEntry = 1 / 5;

/**
 * @param {Store} store
 * @param {Work['view']} view Each run of a study gets a share of the time limit.
 */
export function effortFor(store, view) {
  const { seconds, threads } = store.state.effort;
  const limit = Number(digitsIn('Time limit', seconds, '.'));
  return {
    threads: Number(digitsIn('Threads', threads, '.')),
    stop: { timeLimitSeconds: view === 'runs' ? limit : limit * shareOfAnEntry },
  };
}

/** @param {Work} work */
export const cancel = ({ view, id }) => call('post', `/v1/${view}/{id}/cancel`, { id, query: { wait: 5 } });

/**
 * Work that nobody waits for must neither hold a worker nor turn up in a list. If this fails, its time limit ends it.
 * @param {Work} work
 */
export async function discard(work) {
  await cancel(work)
    .then(() => call('delete', `/v1/${work.view}/{id}`, { id: work.id }))
    .catch(asProblem);
}

/**
 * Stops the work on the screen, unless somebody else started it.
 * @param {Store} store
 */
function stopShown(store) {
  const { view, id } = store.state.address;
  const bench = benchOf(store.state);
  const shown = bench?.explanation ?? bench?.shortlist ?? bench?.curve ?? bench?.run;
  if (shown && !shown.finishedAt && store.state.started.some(started => started.id === id))
    cancel(/** @type {Work} */ ({ view, id })).catch(asProblem);
}

/**
 * Goes to work that this tab has just started, in place of what was on the screen.
 * @param {Store} store
 * @param {Work} work
 * @param {string} signature
 * @param {Luggage} luggage
 */
export function open(store, work, signature, luggage) {
  stopShown(store);
  store.set({ started: [{ id: work.id, signature }, ...store.state.started].slice(0, startsRemembered) });
  store.go(work, luggage);
}

/** @type {(work: Work) => Action} */
export const stop = work => async store => {
  const stopped = await cancel(work);

  // A search that was to go on, and never began, leaves the answer that there was.
  const earlier = 'keepQuestion' in stopped && stopped.keepQuestion && !stopped.result && stopped.fromRunId;
  if (earlier && store.state.address.id === work.id) store.go({ view: 'runs', id: earlier });
};
