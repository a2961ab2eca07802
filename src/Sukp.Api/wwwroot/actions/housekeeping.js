/** @import { Action } from '../state/store.js' */
import { call, keepKey } from '../api/http.js';
import { unlessGone } from '../api/problem.js';
import { including } from '../state/state.js';
import { inTurn } from './turns.js';

const minute = 60_000;

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), minute);
}

/** @type {(name: string, fetchIt: () => Promise<Blob>) => Action} */
export const saveAs = (name, fetchIt) => async () => save(await fetchIt(), name);

/** @type {(send: () => Promise<unknown>) => Action} Does what the open dialog offers, and shows the lists anew. */
const confirmed = send => store =>
  inTurn(store, 'dialog', async isWanted => {
    await send();
    if (isWanted()) store.setVisit({ dialog: null });
    store.refresh();
  });

/** @type {(id: string, name: string) => Action} */
export const rename = (id, name) =>
  confirmed(() => call('patch', '/v1/instances/{id}', { id, body: { name: name.trim() } }));

/** @type {(id: string) => Action} */
export const deleteData = id => store =>
  confirmed(async () => {
    await unlessGone(call('delete', '/v1/instances/{id}', { id, query: { cascade: true } }));
    const { drafts, experiment } = store.state;
    store.set({
      drafts: drafts.filter(draft => draft.stored?.instanceId !== id),
      experiment: { ...experiment, instanceIds: including(experiment.instanceIds, id, false) },
    });
  })(store);

/** @type {(id: string) => Action} */
export const deleteExperiment = id =>
  confirmed(async () => {
    await unlessGone(call('post', '/v1/experiments/{id}/cancel', { id, query: { wait: 30 } }));
    await unlessGone(call('delete', '/v1/experiments/{id}', { id }));
  });

/** @type {Action} */
export const askForKey = store => store.set({ key: 'wanted' });

/** @type {Action} */
export const declineKey = store => store.set({ key: 'declined' });

/** @type {Action} */
export const enterKey = (store, event) => {
  if (event?.target instanceof HTMLFormElement) keepKey(`${new FormData(event.target).get('key')}`);
  const { visit, edition } = store.state;
  store.set({ key: null, replies: new Map(), edition: edition + 1, visit: { ...visit, problem: null } });
};
