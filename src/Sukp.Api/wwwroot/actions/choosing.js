/** @import { Choice } from '../state/choices.js' */
/** @import { Action } from '../state/store.js' */
import { withChoice, withoutChoice } from '../state/choices.js';
import { changeDraft } from './bringing.js';

/** @type {(choice: Choice) => Action} */
export const choose = choice =>
  changeDraft(({ choices }) => ({ choices: withChoice(choices, choice) }), { lead: 'onward', takenBack: null });

/** @type {(choice: Choice) => Action} Its question comes next, if the files still raise it. */
export const takeBack = ({ id }) =>
  changeDraft(({ choices }) => ({ choices: withoutChoice(choices, id) }), { lead: 'doubt', takenBack: id });
