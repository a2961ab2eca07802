/** @import { Store } from '../state/store.js' */
import { asProblem } from '../api/problem.js';

/**
 * Sends what the user asked for, once, and after whatever is still on its way. A later request, or leaving the
 * address, makes it unwanted: it must then change nothing on the screen.
 * @param {Store} store
 * @param {string} signature Equal for requests that mean the same.
 * @param {(isWanted: () => boolean) => Promise<void>} send
 */
export async function inTurn(store, signature, send) {
  const earlier = store.state.visit.asking;
  if (earlier?.signature === signature) return;

  /** @type {PromiseWithResolvers<void>} */
  const { promise: done, resolve } = Promise.withResolvers();
  const isWanted = () => store.state.visit.asking?.done === done;
  store.setVisit({ asking: { signature, done }, problem: null });
  try {
    await earlier?.done;
    if (isWanted()) await send(isWanted);
  } catch (fault) {
    const problem = asProblem(fault);
    if (isWanted()) store.report(problem);
  } finally {
    resolve();
    if (isWanted()) store.setVisit({ asking: null });
  }
}
