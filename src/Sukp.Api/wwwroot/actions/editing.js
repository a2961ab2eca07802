/** @import { Draft } from '../state/draft.js' */
/** @import { Question } from '../state/question.js' */
/** @import { Visit } from '../state/state.js' */
/** @import { Action, Store } from '../state/store.js' */
import { benchOf } from '../state/bench.js';

/** @typedef {(question: Question) => Question} Change */

/**
 * @param {Store} store
 * @param {string} id
 * @param {Partial<Draft>} change
 * @param {Partial<Visit>} [visit]
 */
export const setDraft = (store, id, change, visit) =>
  store.set({
    drafts: store.state.drafts.map(draft => (draft.id === id ? { ...draft, ...change } : draft)),
    visit: { ...store.state.visit, ...visit },
  });

/** @type {(change: Change) => Action} Changes the form, and asks nothing yet. */
export const edit = change => store => {
  const bench = benchOf(store.state);
  if (!bench) return;
  if (!bench.draft) return store.setVisit({ edit: change(bench.question) });
  setDraft(store, bench.draft.id, { question: change(bench.question) }, { lead: null });
};

/** @type {(fields: Partial<Question>) => Change} */
export const setting = fields => question => ({ ...question, ...fields });

/** @type {Action} Puts the question of the answer on the screen back into the form. */
export const undo = store => store.setVisit({ edit: null, asking: null, problem: null });

/** @type {(change: Partial<Visit>) => Action} */
export const show = change => store => store.setVisit(change);

/** @type {(change: Partial<Visit['table']>) => Action} */
export const turnTable = change => store => store.setVisit({ table: { ...store.state.visit.table, ...change } });

/** @type {(change: Partial<Visit['selection']>) => Action} */
export const select = change => store => store.setVisit({ selection: { ...store.state.visit.selection, ...change } });

/** @type {(change: Partial<Store['state']['effort']>) => Action} */
export const setEffort = change => store => store.set({ effort: { ...store.state.effort, ...change } });

/** @type {(list: string) => Action} */
export const showOlder = list => store => {
  const { olderPages } = store.state.visit;
  store.setVisit({ olderPages: { ...olderPages, [list]: (olderPages[list] ?? 0) + 1 } });
};
