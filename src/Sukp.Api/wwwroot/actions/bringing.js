/** @import { Draft, Source } from '../state/draft.js' */
/** @import { Visit } from '../state/state.js' */
/** @import { Action, Store } from '../state/store.js' */
import { call } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { benchOf } from '../state/bench.js';
import { newDraft, newId, pastedSource, withSources } from '../state/draft.js';
import { revisionOf, saidOf } from '../state/revision.js';
import { sourceOf } from '../state/session.js';
import { setDraft } from './editing.js';
import { addToExperiment } from './experiments.js';
import { inTurn } from './turns.js';

const draftsKept = 20;
const hardOne = { items: 5000, elements: 5000, density: 0.0008, capacityRatio: 0.3, seed: 1 };

/**
 * @param {Store} store
 * @param {Partial<Draft>} contents
 */
function openDraft(store, contents) {
  const draft = { ...newDraft(), ...contents };
  store.set({ drafts: [draft, ...store.state.drafts].slice(0, draftsKept) });
  store.go({ view: 'drafts', id: draft.id });
}

/**
 * A question on its way was about other data.
 * @type {(change: (draft: Draft) => Partial<Draft>, visit?: Partial<Visit>) => Action}
 */
export const changeDraft = (change, visit) => store => {
  const draft = benchOf(store.state)?.draft;
  if (!draft) return openDraft(store, change(newDraft()));
  setDraft(store, draft.id, change(draft), { asking: null, problem: null, lead: null, ...visit });
};

/** @type {(files: File[]) => Action} They join the draft on the screen. Anywhere else they begin a fresh one. */
export const bringFiles = files => async store => {
  store.setVisit({ asking: null });
  const brought = await Promise.all(files.map(sourceOf));
  changeDraft(draft => ({ sources: withSources(draft.sources, brought) }), { lead: 'doubt' })(store);
};

/** @type {(files: File[]) => Action} */
export const bringRevision = files => async store => {
  const bench = benchOf(store.state);
  if (!bench?.data) return;

  store.setVisit({ asking: null });
  const sources = await Promise.all(files.map(sourceOf));
  const said = saidOf(bench.data.reading, draftOf(store.state, bench.data.id)?.choices ?? []);
  openDraft(store, { sources, ...said, ...revisionOf(bench, bench.data) });
};

/** @type {Action} Opens the files of the data on the screen again, with the question. */
export const correctReading = store => {
  const bench = benchOf(store.state);
  const draft = bench?.data && draftOf(store.state, bench.data.id);
  if (bench?.data && draft) openDraft(store, { ...draft, id: newId(), ...revisionOf(bench, bench.data) });
};

/**
 * The draft that some data was stored from, if it is still open.
 * @param {Store['state']} state
 * @param {string} instanceId
 */
export const draftOf = (state, instanceId) => state.drafts.find(draft => draft.stored?.instanceId === instanceId);

/** @type {(cells: string) => Action} */
export const bringCells = cells =>
  changeDraft(({ sources }) => ({ sources: [...sources, pastedSource(sources, cells)] }));

/** @type {(source: Source, cells: string) => Action} */
export const editCells = ({ name }, cells) =>
  changeDraft(({ sources }) => ({ sources: withSources(sources, [{ id: newId(), name, content: cells }]) }));

/** @type {(source: Source) => Action} */
export const removeSource = ({ name }) =>
  changeDraft(({ sources }) => ({ sources: sources.filter(source => source.name !== name) }));

/** @type {(path: string, name: string) => Action} It takes the same way as a file of the user's. */
export const tryExample = (path, name) => store =>
  inTurn(store, path, async isWanted => {
    const reply = await fetch(`examples/${path}`).catch(() => null);
    if (!reply?.ok) throw new Problem('The example cannot be loaded.');
    const source = await sourceOf(new File([await reply.blob()], name));
    if (isWanted()) openDraft(store, { sources: [source] });
  });

/** @type {Action} */
export const tryHardOne = store =>
  inTurn(store, 'hard one', async isWanted => {
    const { id } = await call('post', '/v1/instances/generate', { body: hardOne });
    if (isWanted()) store.go({ view: 'instances', id });
  });

/** @type {Action} */
export const dropFiles = (store, event) => {
  const files = event instanceof DragEvent ? [...(event.dataTransfer?.files ?? [])] : [];
  if (files.length === 0) return undefined;
  event?.preventDefault();
  return (store.state.address.view === 'experiments' ? addToExperiment : bringFiles)(files)(store);
};

/** @type {Action} A table is data wherever it is pasted, except into the cells that are being edited. */
export const paste = (store, event) => {
  if (!(event instanceof ClipboardEvent) || event.target instanceof HTMLTextAreaElement) return undefined;
  if (store.state.visit.dialog || store.state.address.view === 'experiments') return undefined;

  // A spreadsheet offers its cells as a picture too, so text comes first.
  const cells = event.clipboardData?.getData('text/plain') ?? '';
  const files = cells.trim() ? [] : [...(event.clipboardData?.files ?? [])];
  const isTable = cells.trim().includes('\n') || cells.trim().startsWith('{');
  if (!isTable && files.length === 0) return undefined;
  event.preventDefault();
  return (isTable ? bringCells(cells) : bringFiles(files))(store);
};
