/** @import { Draft, Source } from '../state/draft.js' */
/** @import { Query } from './queries.js' */
/** @import { Schema } from './types.js' */
import { call, pause } from './http.js';
import { asProblem, Problem } from './problem.js';

/** @typedef {Pick<Draft, 'sources' | 'choices' | 'corrections' | 'options'>} Upload */

/**
 * @typedef {object} Preview
 * @property {Schema['InstancePreview'] | null} read Null while there are doubts, since its figures would be guesses.
 * @property {Schema['Doubt'][]} doubts
 * @property {Problem | null} refusal
 * @property {Schema['Reading'] | null} reading
 * @property {Schema['Reading']} corrections Those that fit the files.
 */

const typingPause = 150;

/**
 * A browser cannot read a file that was saved again, and would report that as a network fault.
 * @param {Source[]} sources
 */
export async function checkUnchanged(sources) {
  for (const { name, content } of sources) {
    const changed = new Problem(`“${name}” has changed since you chose it. Choose it again.`);
    if (content instanceof Blob)
      await content
        .slice(0, 1)
        .arrayBuffer()
        .catch(() => Promise.reject(changed));
  }
}

/**
 * @param {Upload} upload
 * @param {string} capacity Empty for the files' own.
 */
async function formOf({ sources, choices, corrections, options }, capacity) {
  await checkUnchanged(sources);
  const form = new FormData();
  for (const { name, content } of sources) form.append('file', new File([content], name));
  for (const [name, value] of Object.entries({ ...options, capacity })) form.append(name, value);
  // A form has room for only so many fields, so the choices go in the reading.
  const reading = { ...corrections, ...(choices.length > 0 && { choices: choices.map(choice => choice.id) }) };
  if (Object.keys(reading).length > 0) form.append('reading', JSON.stringify(reading));
  return form;
}

/**
 * The corrections of a table that is no longer there are set aside, and hold again if it comes back.
 * @param {Upload} upload
 * @param {string} [capacity] To read the files with. The result does not count it as theirs.
 * @param {AbortSignal} [signal]
 * @returns {Promise<Preview>}
 */
export async function preview(upload, capacity = '', signal) {
  const { corrections } = upload;
  try {
    const reply = await call('post', '/v1/instances/preview', { body: await formOf(upload, capacity), signal });
    const { doubts, reading } = reply;
    const read = doubts.length > 0 ? null : { ...reply, capacity: capacity ? null : reply.capacity };
    return { read, doubts, refusal: null, reading, corrections };
  } catch (fault) {
    const refusal = asProblem(fault);
    if (!['invalidInput', 'infeasible', 'limitExceeded'].includes(refusal.code)) throw refusal;

    const tables = corrections.tables?.filter((_, index) => !(`reading.tables[${index}]` in refusal.errors));
    if (tables?.length === corrections.tables?.length)
      return { read: null, doubts: [], refusal, reading: refusal.reading, corrections };
    return preview({ ...upload, corrections: { ...corrections, tables } }, capacity, signal);
  }
}

/** @param {Upload} upload */
export const signatureOf = ({ sources, choices, corrections, options }) =>
  JSON.stringify([sources.map(source => source.id), choices.map(choice => choice.id), corrections, options]);

/** @type {(draft: Draft, capacity?: string) => Query<Preview>} */
export const previewQuery = (draft, capacity = '') => ({
  key: `preview ${signatureOf(draft)} ${capacity}`,
  slot: `preview ${draft.id} ${capacity && 'with a capacity'}`,
  async load(signal) {
    if (capacity || draft.sources.some(source => typeof source.content === 'string')) await pause(typingPause);
    return preview(draft, capacity, signal);
  },
});

/** @param {Problem} refusal Of an upload with no capacity. */
export const wantsCapacity = ({ code, errors }) =>
  code === 'invalidInput' && Object.keys(errors).some(place => place.split('.').at(-1) === 'capacity');

/**
 * @param {Upload} upload
 * @param {string} capacity Empty for the files' own.
 */
export const storeUpload = async (upload, capacity) =>
  call('post', '/v1/instances/upload', { body: await formOf(upload, capacity) });
