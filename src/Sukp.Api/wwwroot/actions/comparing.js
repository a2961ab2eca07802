/** @import { Schema } from '../api/types.js' */
/** @import { Action, Store } from '../state/store.js' */
import { call } from '../api/http.js';
import { unlessGone } from '../api/problem.js';
import { benchOf } from '../state/bench.js';
import { inTurn } from './turns.js';
import { discard, effortFor, open } from './work.js';

const mostExplainedWhole = 100;
const explainedOfMany = 20;
const plansListed = 5;

/** @param {Store} store Another view of the same answer keeps what was typed and ticked. */
const entered = ({ state: { visit } }) => ({ edit: visit.edit, selection: visit.selection, notice: visit.notice });

/** @type {Action} */
export const showPlan = store => {
  const run = benchOf(store.state)?.run;
  if (run && store.state.address.id !== run.id) store.go({ view: 'runs', id: run.id }, { visit: entered(store) });
};

/** @type {(item?: string) => Action} With no item, all; or of many, the most profitable that were left out. */
export const explain = item => store => {
  const { run, answer, data } = benchOf(store.state) ?? {};
  if (!run || !answer || !data) return undefined;

  const foremost = [...answer.leftOut, ...answer.chosen].slice(0, explainedOfMany).map(({ id }) => id);
  const items = item === undefined ? (data.itemCount > mostExplainedWhole ? foremost : null) : [item];
  const body = { runId: run.id, items, ...effortFor(store, 'explanations') };
  return study(store, 'explanations', body, () => call('post', '/v1/explanations', { query: { wait: 0.3 }, body }));
};

/** @type {Action} */
export const listOtherPlans = store => {
  const run = benchOf(store.state)?.run;
  if (!run) return undefined;

  const body = { runId: run.id, count: plansListed, ...effortFor(store, 'shortlists') };
  return study(store, 'shortlists', body, () => call('post', '/v1/shortlists', { query: { wait: 0.3 }, body }));
};

/**
 * Opens the study that this tab made for the same request, or else starts one.
 * @param {Store} store
 * @param {'explanations' | 'shortlists'} view
 * @param {object} request
 * @param {() => Promise<Schema['Explanation'] | Schema['Shortlist']>} start
 */
function study(store, view, request, start) {
  const signature = `${view} ${JSON.stringify(request)}`;
  return inTurn(store, signature, async isWanted => {
    const id = store.state.started.find(started => started.signature === signature)?.id;
    const earlier = id ? await unlessGone(call('get', `/v1/${view}/{id}`, { id })) : null;
    const found = earlier && earlier.status !== 'cancelled' ? earlier : await start();
    const work = { view, id: found.id };
    if (!isWanted()) return found === earlier ? undefined : discard(work);
    if (store.state.address.id !== found.id)
      open(store, work, signature, { visit: entered(store), known: { [`${view} ${found.id}`]: found } });
  });
}
