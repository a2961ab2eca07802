/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Choice } from '../state/choices.js' */
/** @import { Draft } from '../state/draft.js' */
/** @import { Visit } from '../state/state.js' */
import { choose, takeBack } from '../actions/choosing.js';
import { h } from '../dom/h.js';
import { doubtsOf } from '../state/bench.js';
import { nextDoubt } from '../state/choices.js';
import { choiceWords } from '../words/choices.js';
import { count } from '../words/format.js';
import { button, hint } from './controls.js';

/**
 * One open question at a time, since its answer may change the rest, and below it the answers so far.
 * @param {Draft} draft
 * @param {Bench} bench
 * @param {Visit} visit
 */
export function doubtsCard({ choices }, bench, { lead, takenBack }) {
  const doubts = doubtsOf(bench);
  const doubt = nextDoubt(doubts, takenBack);
  return (
    Boolean(doubt || choices.length > 0) &&
    h(
      'section.card.stack',
      { id: 'doubts', class: doubt && 'open', tabindex: -1, 'aria-label': 'Questions about the data' },
      doubt && doubtView(doubt, doubts.length, Boolean(bench.isReading), lead !== null),
      choiceList(choices, true),
    )
  );
}

/**
 * @param {Schema['Doubt']} doubt
 * @param {number} open
 * @param {boolean} isReading
 * @param {boolean} takesFocus
 */
function doubtView({ place, message, cells, choices }, open, isReading, takesFocus) {
  const focus = takesFocus && !isReading && choices[0].id;
  const buttons = choices.map(({ id, label }) => button(label, choose({ id, label, question: message }), { key: id }));
  const lines = cells.map(cell => h('li', {}, cell));
  return h(
    'div.stack',
    { id: 'doubt', role: 'group', 'aria-labelledby': 'doubt-message', 'aria-busy': isReading },
    h('p.hint', { role: 'status' }, `${count(open, 'question')} about your data before it can be solved`),
    h('h2', { id: 'doubt-message', tabindex: -1, focus }, message),
    h('div.cells', {}, hint(`Where: ${place}`), lines.length > 0 && h('ul', {}, lines)),
    h('div.replies', {}, buttons),
  );
}

/**
 * @param {Choice[]} choices
 * @param {boolean} isEditable
 */
export function choiceList(choices, isEditable) {
  const lines = choices.map(choice => {
    const { question, label } = choiceWords(choice);
    return h(
      'li',
      { key: choice.id },
      h('div', {}, hint(question), h('strong', {}, label)),
      isEditable && button('Change', takeBack(choice), { 'aria-label': `Change the answer to: ${question}` }),
    );
  });
  return (
    lines.length > 0 &&
    h(
      'div',
      { id: 'answers' },
      h('h3', {}, 'Your answers'),
      isEditable && hint('“Change” takes one back, and asks again if the files still leave it open.'),
      h('ul.entries', {}, lines),
    )
  );
}
