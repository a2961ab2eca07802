/** @import { Data } from '../api/queries.js' */
/** @import { Draft } from '../state/draft.js' */
/** @import { Question } from '../state/question.js' */
/** @import { Store } from '../state/store.js' */
import { call } from '../api/http.js';
import { asProblem, Problem, unlessGone } from '../api/problem.js';
import { dataQuery } from '../api/queries.js';
import { checkUnchanged, preview, signatureOf, storeUpload, wantsCapacity } from '../api/uploads.js';
import { decimalMarkOf, digitsIn, typed } from '../state/amounts.js';
import { benchOf, capacityOf, isWeightless } from '../state/bench.js';
import { goalOf } from '../state/question.js';
import { fitted } from '../state/revision.js';
import { some } from '../words/format.js';
import { setDraft } from './editing.js';

/**
 * Stores a draft's files, unless they are stored already: another capacity is only another question.
 * Null where a doubt is open, which the screen then asks about.
 * @param {Store} store
 * @param {Draft} draft
 * @param {Question} question
 * @param {boolean} needsCapacity
 */
export async function storeDraft(store, draft, question, needsCapacity) {
  if (draft.sources.length === 0) throw new Problem('Bring a file, or paste some cells first.');
  await checkUnchanged(draft.sources);

  const shown = benchOf(store.state);
  const isCurrent = shown?.draft && !shown.isReading && signatureOf(shown.draft) === signatureOf(draft);
  const { read, doubts, corrections } = (isCurrent && shown.preview) || (await preview(draft));
  if (doubts.length > 0) return null;
  if (!read) throw new Problem('The data cannot be read yet. Correct its reading first.');

  const mustBeGiven = needsCapacity && read.capacity === null && goalOf(question) !== 'cover';
  const given = capacityOf({ ...draft, question }, mustBeGiven);
  const capacity = isWeightless(read) ? '' : given;

  // Files with no capacity get the one that is asked first. Only the service knows whether they can do without.
  const digits = capacity && digitsIn('Capacity', capacity, decimalMarkOf(read.reading));
  const upload = (/** @type {string} */ own) => storeUpload({ ...draft, corrections }, own);
  const data = await storedData(store, draft, () =>
    upload(read.capacity === null ? typed(digits) : '').catch(fault => {
      const refusal = asProblem(fault);
      if (refusal.code === 'doubts' && capacity) return null;
      if (capacity || !wantsCapacity(refusal)) throw refusal;
      if (mustBeGiven) throw new Problem('Give a capacity: the most that the elements may weigh together.');
      return upload(typed(read.totalWeight));
    }),
  );
  if (!data) {
    setDraft(store, draft.id, { readsCapacity: true });
    return null;
  }

  const { question: asked, gone } = fitted({ ...question, capacity }, data, await idsIn(data, question));
  const notice = `The data no longer has ${some(gone, 8)}, so your conditions leave that out.`;
  return { data, question: asked, notice: gone.length > 0 ? notice : null };
}

/**
 * @param {Store} store
 * @param {Draft} draft
 * @param {() => Promise<{ id: string } | null>} upload
 */
async function storedData(store, draft, upload) {
  const signature = signatureOf(draft);
  const stored = store.state.drafts.find(open => open.id === draft.id)?.stored;
  const kept = stored?.signature === signature && (await unlessGone(dataQuery(stored.instanceId).load()));
  if (kept) return kept;

  const id = (await upload())?.id;
  if (!id) return null;
  setDraft(store, draft.id, { stored: { signature, instanceId: id } });
  return dataQuery(id).load();
}

/** @type {(data: Data, question: Question) => Promise<Record<'items' | 'elements', Set<string>>>} */
async function idsIn({ id, pins }, question) {
  const namesIds = [question.rules, question.windows, ...Object.values(question.pins)].some(list => list.length > 0);
  if (!namesIds) return { items: new Set(), elements: new Set() };

  // The data's pins may contradict each other.
  const body = { items: [], lift: pins, withOtherElements: true };
  const { items, otherElements } = await call('post', '/v1/instances/{id}/evaluate', { id, body });
  return { items: new Set(items.map(item => item.id)), elements: new Set(otherElements?.map(element => element.id)) };
}
