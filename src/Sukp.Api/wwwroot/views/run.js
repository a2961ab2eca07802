/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Lookup } from '../state/lookup.js' */
import { solve } from '../actions/asking.js';
import { explain, listOtherPlans, showPlan } from '../actions/comparing.js';
import { stop } from '../actions/work.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { isOutdated } from '../state/bench.js';
import { number } from '../words/format.js';
import { verdictOn } from '../words/verdicts.js';
import { answerView } from './answer.js';
import { changesView } from './changes.js';
import { explanationView, shortlistView } from './comparisons.js';
import { conflictView } from './conflict.js';
import { button, link, progressBar } from './controls.js';
import { verdictBox, warningList } from './notes.js';
import { searchView } from './search.js';

/**
 * @param {Schema['Run']} run
 * @param {Data} data
 * @param {Bench} bench
 * @param {Lookup} lookup
 */
export function runView(run, data, bench, lookup) {
  const { answer, explanation, shortlist } = bench;
  const { visit } = lookup.state;
  const isCurrent = !isOutdated(bench);
  const mayImprove = run.finishedAt && run.outcome !== 'optimal' && run.outcome !== 'infeasible';
  return [
    h(
      'div.title',
      { reveal: run.id },
      h('h2', {}, 'The answer'),
      originLink(run),
      !run.finishedAt && button('Stop', stop({ view: 'runs', id: run.id }), { class: 'danger' }),
      mayImprove && isCurrent && button('Continue', solve, { title: 'Search on from this answer' }),
    ),
    verdictBox(verdictOn(run, data), bench, solve, Boolean(run.finishedAt)),
    visit.notice && h('p.note', { id: 'notice' }, visit.notice),
    warningList([...new Set([...data.warnings, ...(run.warnings ?? [])])]),
    !run.finishedAt && progressBar(run.progress),
    !visit.problem?.conflict && conflictView(run, data),
    run.result && figures(run, run.result, data, isCurrent),
    changesView(run, data, bench),
    Boolean(run.finishedAt && run.result) &&
      h(
        'div.stack.details',
        { id: 'details', tabindex: -1 },
        viewSwitch(bench),
        explanation && explanationView(explanation, run, data, visit),
        shortlist && shortlistView(shortlist, run, data),
        answer && !explanation && !shortlist && answerView(answer, run, data, bench, visit),
      ),
    searchView(run, lookup),
  ];
}

/** @param {Schema['Run']} run */
function originLink({ curveId, explanationId, shortlistId, experimentId, algorithm }) {
  if (curveId) return link(hashOf('curves', curveId), 'Back to the curve');
  if (explanationId) return link(hashOf('explanations', explanationId), 'Back to the reasons');
  if (shortlistId) return link(hashOf('shortlists', shortlistId), 'Back to the other plans');
  return experimentId && link(hashOf('experiments'), `By ${algorithm}, in an experiment`);
}

/**
 * @param {Schema['Run']} run
 * @param {Schema['RunResult']} result
 * @param {Data} data
 * @param {boolean} isCurrent
 */
function figures(run, result, data, isCurrent) {
  const isOfWeight = run.objective === 'leastWeight' && result.reachesMinProfit !== false;
  const capacity = run.capacity ?? data.capacity;
  const figure = (/** @type {string} */ id, /** @type {string} */ name, /** @type {number | null} */ amount, of = '') =>
    h('div', {}, h('dt', {}, name), h('dd', { id }, h('span', {}, number(amount)), of && h('span.hint', {}, of)));
  return h(
    'dl.figures',
    { class: !isCurrent && 'outdated' },
    figure('profit', 'Profit', result.profit),
    data.hasWeights && figure('weight', 'Weight', result.weight, capacity === null ? '' : ` of ${number(capacity)}`),
    isOfWeight
      ? figure('bound', 'Nothing weighs less than', result.weightLowerBound)
      : figure('bound', 'Nothing earns more than', result.upperBound),
  );
}

/** @param {Bench} bench */
function viewSwitch({ explanation, shortlist, answer }) {
  return h(
    'div.switch',
    { role: 'group', 'aria-label': 'About this answer' },
    button('The plan', showPlan, { 'aria-current': !explanation && !shortlist }),
    button('Why not?', explain(), { 'aria-current': Boolean(explanation), disabled: !answer }),
    button('Other plans', listOtherPlans, { 'aria-current': Boolean(shortlist) }),
  );
}
