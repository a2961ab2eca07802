/** @import { Bench } from '../state/bench.js' */
/** @import { Action } from '../state/store.js' */
/** @import { Verdict } from '../words/verdicts.js' */
import { undo } from '../actions/editing.js';
import { h } from '../dom/h.js';
import { isOutdated } from '../state/bench.js';
import { questionWords } from '../words/conditions.js';
import { button } from './controls.js';

/** @param {string[]} warnings */
export const warningList = warnings =>
  warnings.length > 0 &&
  h(
    'ul.note.warnings',
    { id: 'warnings', 'aria-label': 'Warnings', tabindex: 0 },
    warnings.map(line => h('li', {}, line)),
  );

/** @param {string[]} unused */
export const unusedList = unused =>
  unused.length > 0 &&
  h(
    'div',
    { id: 'unused' },
    h('h3', {}, 'Not used'),
    h(
      'ul.hint',
      {},
      unused.map(line => h('li', {}, line)),
    ),
  );

/**
 * A verdict is only ever shown beside its own question. Once the form holds another, this says whose answer it is.
 * @param {Verdict} verdict
 * @param {Bench} bench
 * @param {Action} askAgain
 * @param {boolean} isFinal A screen reader should speak it once, and not each bound on the way.
 */
export function verdictBox({ word, sentence, tone }, bench, askAgain, isFinal) {
  if (!bench.asked || !isOutdated(bench)) {
    const props = { id: 'verdict', class: tone, role: 'status', 'aria-busy': !isFinal };
    return h('p.verdict', props, h('strong', {}, `${word}.`), ` ${sentence}`);
  }

  if (bench.isAsking) return h('p.verdict', { id: 'asking', role: 'status' }, 'Asking the new question…');

  const earlier = questionWords(bench.asked, bench.data).join(' · ') || 'No conditions';
  return h(
    'div.note.stack',
    { id: 'outdated', role: 'status' },
    h('p', {}, h('strong', {}, 'The question has changed.'), ` What is below is for the one before: ${earlier}.`),
    h('div.chips', {}, button('Ask the new question', askAgain), button('Undo the change', undo)),
  );
}
