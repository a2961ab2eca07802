/** @import { Schema } from '../api/types.js' */
/** @import { Choice } from './choices.js' */
/** @import { Question } from './question.js' */
import { blankQuestion } from './question.js';

/**
 * Files on their way to an answer. Only this tab knows them.
 * @typedef {object} Draft
 * @property {string} id
 * @property {Source[]} sources
 * @property {Choice[]} choices
 * @property {Schema['Reading']} corrections Only what the user changed: the service takes any role in it as said.
 * @property {Record<string, string>} options The upload's other options.
 * @property {boolean} readsCapacity Whether it is previewed with the form's capacity, since that has raised a doubt.
 * @property {Question} question
 * @property {Revision | null} revises
 * @property {{ signature: string, instanceId: string } | null} stored What it was stored as, and in which state.
 */

/**
 * @typedef {object} Source
 * @property {string} id New whenever the content is.
 * @property {string} name
 * @property {Blob | string} content A file, or pasted cells.
 * @property {string} [copy] A small file's bytes in Base64, which outlive a reload.
 */

/**
 * The question that a revised file takes over.
 * @typedef {object} Revision
 * @property {string | null} runId The answer to start from, and to compare with.
 * @property {string} capacity For files that have none.
 */

export const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** @returns {Pick<Draft, 'choices' | 'corrections' | 'options'>} */
export const nothingSaid = () => ({ choices: [], corrections: {}, options: {} });

/** @returns {Draft} */
export const newDraft = () => ({
  id: newId(),
  sources: [],
  ...nothingSaid(),
  readsCapacity: false,
  question: blankQuestion(),
  revises: null,
  stored: null,
});

/**
 * A source that is brought again takes the place of the one with its name.
 * @param {Source[]} sources
 * @param {Source[]} brought
 */
export const withSources = (sources, brought) => [
  ...sources.map(source => brought.find(other => other.name === source.name) ?? source),
  ...brought.filter(other => !sources.some(source => source.name === other.name)),
];

/**
 * @param {Source[]} sources Those that are there already.
 * @param {string} cells
 * @returns {Source}
 */
export function pastedSource(sources, cells) {
  let name = 'Pasted cells';
  for (let number = 2; sources.some(source => source.name === name); number++) name = `Pasted cells ${number}`;
  return { id: newId(), name, content: cells };
}
