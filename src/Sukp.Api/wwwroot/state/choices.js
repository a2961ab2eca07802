/** @import { Schema } from '../api/types.js' */

/**
 * The user's answer to one of the reader's doubts. Stored data keeps only the id.
 * @typedef {object} Choice
 * @property {string} id As "code:subject|subject=answer".
 * @property {string} [question]
 * @property {string} [label]
 */

/** @param {string} id */
const matterOf = id => id.split('=')[0];

/** @param {string} id */
export function partsOf(id) {
  const matter = matterOf(id);
  const [code] = matter.split(':');
  const subjects = matter.slice(code.length + 1).split('|');
  return {
    code,
    subjects: subjects.filter(Boolean).map(subject => subject.replace(/%(25|3D|7C)/g, decodeURIComponent)),
    answer: id.slice(matter.length + 1),
  };
}

/** @type {(code: string, subject: string, answer: string) => string} */
export const choiceId = (code, subject, answer) => `${code}:${subject.replace(/[%=|]/g, encodeURIComponent)}=${answer}`;

/** @type {(choices: Choice[], id: string) => Choice[]} Without any answer to the same question. */
export const withoutChoice = (choices, id) => choices.filter(other => matterOf(other.id) !== matterOf(id));

/** @type {(choices: Choice[], choice: Choice) => Choice[]} */
export const withChoice = (choices, choice) => [...withoutChoice(choices, choice.id), choice];

/**
 * The most basic doubt, unless the user has just taken back the answer to another.
 * @param {Schema['Doubt'][]} doubts
 * @param {string | null} takenBack
 * @returns {Schema['Doubt'] | undefined}
 */
export const nextDoubt = (doubts, takenBack) =>
  doubts.find(doubt => doubt.choices.some(choice => choice.id === takenBack)) ?? doubts[0];
