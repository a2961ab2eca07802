/** @import { Schema } from './types.js' */

/** Something that went wrong, in the service's words or the page's. */
export class Problem extends Error {
  /**
   * @param {string} detail
   * @param {Partial<Schema['Problem']>} [reply] The status is 0 where the service was not reached.
   */
  constructor(detail, { status = 400, code, errors, reading, conflict } = { code: 'invalidInput' }) {
    super(detail);
    this.code = code ?? '';
    this.errors = errors ?? {};
    this.reading = reading ?? null;
    this.conflict = conflict ?? null;
    /** Whether the same request may succeed in a moment. The status decides, since a proxy gives no code. */
    this.isPassing = [0, 408, 429].includes(status) || status >= 500;
  }
}

/** @param {unknown} fault Anything but a problem is a bug, and is thrown on. */
export function asProblem(fault) {
  if (fault instanceof Problem) return fault;
  throw fault;
}

/**
 * @template T
 * @param {Promise<T>} reply
 */
export const unlessGone = reply =>
  reply.catch(fault => (asProblem(fault).code === 'notFound' ? null : Promise.reject(fault)));
