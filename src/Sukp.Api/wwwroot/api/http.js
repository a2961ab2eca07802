/** @import { BodyOf, CallOf, Method, ReplyOf, Route } from './types.js' */
/** @typedef {{ id?: string, query?: unknown, body?: unknown, signal?: AbortSignal }} Call */
import { Problem } from './problem.js';

const amountNames = /(profit|weight|bound|capacity|use|limit|loss)$/i;
const digitsOfADouble = 15;
const garbled = 'The service did not answer properly. Try again.';

const unreachable = () => Promise.reject(new Problem('The service cannot be reached.', { status: 0 }));

export const hasKey = () => sessionStorage.getItem('key') !== null;

/** @param {string} key A header holds only these characters. Any other key is wrong, and is refused as such. */
export const keepKey = key => sessionStorage.setItem('key', key.trim().replace(/[^ -~]/g, '?'));

/**
 * Relative, so that the page works under a proxy's prefix.
 * @param {Route} route
 * @param {Call} call
 */
function urlOf(route, { id = '', query }) {
  const given = Object.entries(query ?? {}).filter(([, value]) => value != null);
  return `${route.slice(1).replace('{id}', encodeURIComponent(id))}?${new URLSearchParams(given)}`;
}

/**
 * @param {Method} method
 * @param {Route} route
 * @param {Call} call
 */
async function send(method, route, call) {
  const body = call.body instanceof FormData ? call.body : JSON.stringify(call.body);
  const headers = new Headers(typeof body === 'string' ? { 'Content-Type': 'application/json' } : {});
  if (hasKey()) headers.set('X-Api-Key', sessionStorage.getItem('key') ?? '');
  const request = { method: method.toUpperCase(), headers, body, signal: call.signal };
  const reply = await fetch(urlOf(route, call), request).catch(unreachable);
  if (reply.ok) return reply;

  // A proxy's refusal is no JSON.
  const problem = await reply.json().catch(() => null);
  if (!problem && reply.status === 413)
    throw new Problem('That is too large for the service.', { code: 'limitExceeded' });
  throw new Problem(problem?.detail ?? garbled, { ...problem, status: reply.status });
}

/**
 * An amount with more digits than a double holds stays text, which is shown as it is.
 * @param {string} name
 * @param {unknown} value
 * @param {{ source?: string }} [context]
 */
function keepDigits(name, value, context) {
  const source = context?.source ?? '';
  return typeof value === 'number' && source.length > digitsOfADouble && amountNames.test(name) ? source : value;
}

/**
 * @template {Route} R
 * @template {Method} M
 * @template {BodyOf<R, M> | FormData} [Sent=never]
 * @param {M} method
 * @param {R} route
 * @param {CallOf<R, M, Sent>} [request]
 * @returns {Promise<ReplyOf<R, M>>}
 */
export async function call(method, route, request = {}) {
  const text = await (await send(method, route, request)).text().catch(unreachable);
  try {
    return JSON.parse(text || 'null', /":-?[\d.]{16}/.test(text) ? keepDigits : undefined);
  } catch {
    throw new Problem(garbled, { status: 502 });
  }
}

/**
 * @template {Route} R
 * @param {R} route
 * @param {CallOf<R, 'get'>} request
 */
export const download = async (route, request) => (await send('get', route, request)).blob().catch(unreachable);

/**
 * A number for a request, with all its digits where the browser can send them.
 * @param {string} digits
 * @returns {number}
 */
export const exactly = digits => Reflect.get(JSON, 'rawJSON')?.(digits) ?? Number(digits);

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
