/** @import { Draft, Source } from './draft.js' */
/** @import { State } from './state.js' */
import { newId } from './draft.js';

// A new name sets aside drafts of an older shape.
const slot = 'session 4';
const largestCopy = 1_500_000;

/**
 * @param {File} file
 * @returns {Promise<Source>}
 */
export async function sourceOf(file) {
  const bytes = file.size <= largestCopy ? await file.arrayBuffer().catch(() => null) : null;
  const copy = bytes && btoa(Array.from(new Uint8Array(bytes), byte => String.fromCharCode(byte)).join(''));
  return { id: newId(), name: file.name, content: file, copy: copy ?? undefined };
}

/**
 * Keeps over a reload what the service does not hold. Drafts that do not fit are left out, the oldest first.
 * @param {State} state
 */
export function saveSession({ drafts, started, effort }) {
  const whole = drafts.filter(draft => draft.sources.every(({ content, copy }) => copy || typeof content === 'string'));
  for (let count = whole.length; count >= 0; count--) {
    try {
      return sessionStorage.setItem(slot, JSON.stringify({ drafts: whole.slice(0, count), started, effort }));
    } catch {
      continue;
    }
  }
}

/** @param {Source} source */
const restored = source =>
  source.copy
    ? { ...source, content: new Blob([Uint8Array.from(atob(source.copy), letter => letter.charCodeAt(0))]) }
    : source;

/** @returns {Partial<State>} */
export function savedSession() {
  /** @type {{ drafts?: Draft[] }} */
  const saved = JSON.parse(sessionStorage.getItem(slot) ?? '{}');
  return { ...saved, drafts: (saved.drafts ?? []).map(draft => ({ ...draft, sources: draft.sources.map(restored) })) };
}
