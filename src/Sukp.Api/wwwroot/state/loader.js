/** @import { Query } from '../api/queries.js' */
/** @import { Lookup } from './lookup.js' */
/** @import { Store } from './store.js' */
import { pause } from '../api/http.js';
import { asProblem } from '../api/problem.js';
import { slotOf } from './lookup.js';

const firstPause = 50;
const longestPause = 600;
const outagePause = 1500;

/**
 * Makes a function that fetches what a screen needs, and ends the requests of every other screen.
 * @param {Store} store
 */
export function loaderOf(store) {
  /** @type {Map<string, AbortController>} */
  const followed = new Map();

  /** @param {Lookup} lookup */
  return ({ needs, isComplete, state }) => {
    const wanted = new Map(needs.map(query => [`${state.edition} ${query.key}`, query]));
    for (const [key, controller] of followed) {
      if (wanted.has(key)) continue;
      controller.abort();
      followed.delete(key);
    }

    for (const [key, query] of wanted) {
      if (followed.has(key)) continue;
      const controller = new AbortController();
      followed.set(key, controller);
      follow(store, query, controller.signal);
    }

    // Not before, since a screen that is still loading may turn out to need what the last one had.
    if (isComplete) forgetAllBut(store, needs);
  };
}

/**
 * @param {Store} store
 * @param {Query<any>[]} needs
 */
function forgetAllBut(store, needs) {
  const slots = new Set(needs.map(slotOf));
  const kept = [...store.state.replies].filter(([slot]) => slots.has(slot));
  if (kept.length < store.state.replies.size) store.set({ replies: new Map(kept) });
}

/**
 * Asks until the reply is final, and rides out an outage with the last reply.
 * @param {Store} store
 * @param {Query<unknown>} query
 * @param {AbortSignal} signal
 */
async function follow(store, query, signal) {
  const { key } = query;
  const slot = slotOf(query);
  for (let wait = firstPause; !signal.aborted; wait = Math.min(1.5 * wait, longestPause)) {
    const { value, problem } = await query.load(signal).then(
      loaded => ({ value: loaded, problem: undefined }),
      fault => ({ value: undefined, problem: asProblem(fault) }),
    );
    if (signal.aborted) return;

    const last = store.state.replies.get(slot);
    store.keep(slot, { key, problem, value: problem?.isPassing && last?.key === key ? last.value : value });
    if (problem ? !problem.isPassing : !query.isLive?.(value)) return;
    await pause(problem ? outagePause : wait);
  }
}
