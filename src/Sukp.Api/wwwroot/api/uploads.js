/** @import { Draft, Source } from '../state/draft.js' */
/** @import { Query } from './queries.js' */
/** @import { Schema } from './types.js' */
import { call, pause } from './http.js';
import { asProblem, Problem } from './problem.js';

/** @typedef {Pick<Draft, 'sources' | 'corrections' | 'options'>} Upload */

/**
 * @typedef {object} Preview
 * @property {Schema['InstancePreview'] | null} read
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
 * @param {Record<string, string>} [more]
 */
async function formOf({ sources, corrections, options }, more) {
  await checkUnchanged(sources);
  const form = new FormData();
  for (const { name, content } of sources) form.append('file', new File([content], name));
  for (const [name, value] of Object.entries({ ...options, ...more })) form.append(name, value);
  if (Object.keys(corrections).length > 0) form.append('reading', JSON.stringify(corrections));
  return form;
}

/**
 * The corrections of a table that is no longer there are set aside, and hold again if it comes back.
 * @param {Upload} upload
 * @param {AbortSignal} [signal]
 * @returns {Promise<Preview>}
 */
export async function preview(upload, signal) {
  const { corrections } = upload;
  try {
    const read = await call('post', '/v1/instances/preview', { body: await formOf(upload), signal });
    return { read, refusal: null, reading: read.reading, corrections };
  } catch (fault) {
    const refusal = asProblem(fault);
    if (!['invalidInput', 'infeasible', 'limitExceeded'].includes(refusal.code)) throw refusal;

    const tables = corrections.tables?.filter((_, index) => !(`reading.tables[${index}]` in refusal.errors));
    if (tables?.length === corrections.tables?.length)
      return { read: null, refusal, reading: refusal.reading, corrections };
    return preview({ ...upload, corrections: { ...corrections, tables } }, signal);
  }
}

/** @param {Upload} upload */
export const signatureOf = ({ sources, corrections, options }) =>
  JSON.stringify([sources.map(source => source.id), corrections, options]);

/** @type {(draft: Draft) => Query<Preview>} */
export const previewQuery = draft => ({
  key: `preview ${signatureOf(draft)}`,
  slot: `preview ${draft.id}`,
  async load(signal) {
    if (draft.sources.some(source => typeof source.content === 'string')) await pause(typingPause);
    return preview(draft, signal);
  },
});

/**
 * @param {Upload} upload
 * @param {string} capacity Empty for the files' own.
 */
export const storeUpload = async (upload, capacity) =>
  call('post', '/v1/instances/upload', { body: await formOf(upload, { capacity }) });
