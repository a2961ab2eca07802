/** @import { Choice } from '../state/choices.js' */
import { partsOf } from '../state/choices.js';
import { some } from './format.js';

const subjectsShown = 5;

/** The commonest answers. Most others are a header, which speaks for itself. */
const answers = new Map([
  ['open', 'Still to be decided on'],
  ['done', 'Done: chosen, at no cost'],
  ['past', 'Done, and no part of this plan'],
  ['excluded', 'Ruled out'],
  ['required', 'Promised'],
  ['ignore', 'Left out'],
  ['free', 'Counted as free'],
  ['(count)', 'The number of things chosen'],
  ['/3600', 'Seconds, with limits in hours'],
  ['/28800', 'Seconds, with limits in days of 8 hours'],
  ['/60', 'Minutes, with limits in hours'],
]);

/** @param {Choice} choice One that came with stored data is worded from its id. */
export function choiceWords({ id, question, label }) {
  const { code, subjects, answer } = partsOf(id);
  const kind = code
    .replace(/[A-Z]/g, capital => ` ${capital.toLowerCase()}`)
    .replace(/./, first => first.toUpperCase());
  const about = some(
    subjects.map(subject => `“${subject}”`),
    subjectsShown,
  );
  return { question: question ?? (about ? `${kind}: ${about}` : kind), label: label ?? answers.get(answer) ?? answer };
}
