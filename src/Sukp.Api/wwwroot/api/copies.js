/** @import { Schema } from './types.js' */
import { call } from './http.js';
import { unlessGone } from './problem.js';

/**
 * How some data was read. A copy is stored with none of this, so its runs' tags name the data that has it.
 * @typedef {Pick<Schema['InstanceSummary'], 'warnings' | 'unused' | 'reading'> & { originalId: string | null }} Origin
 */

const copyTag = 'copy';
const originalTag = 'original:';
const originalIsGone = 'This is a copy of data that has been deleted, so how it was read can no longer be checked.';

/** @param {Origin} data */
export const tagsFor = ({ originalId }) => (originalId ? [copyTag, `${originalTag}${originalId}`] : []);

/** @param {Schema['Run'] | undefined} run */
export const originalIdOf = run =>
  run?.tags.includes(copyTag)
    ? run.tags.find(tag => tag.startsWith(originalTag))?.slice(originalTag.length)
    : undefined;

/**
 * @param {Schema['InstanceSummary']} instance
 * @param {AbortSignal} [signal]
 * @returns {Promise<Origin>}
 */
export async function loadOrigin(instance, signal) {
  const query = { instanceId: instance.id, tag: copyTag, limit: 1 };
  const id = instance.reading ? undefined : originalIdOf((await call('get', '/v1/runs', { query, signal })).items[0]);
  const source = id ? await unlessGone(call('get', '/v1/instances/{id}', { id, signal })) : instance;
  const { warnings, unused, reading } = source ?? { ...instance, warnings: [originalIsGone] };
  return { warnings, unused, reading, originalId: id ?? null };
}
