/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
import { pinKinds } from '../state/pins.js';
import { periodsOf, questionOf, standingBudgets } from '../state/question.js';
import { count, listed, number, rounded } from './format.js';

/** @typedef {{ word: string, sentence: string, tone?: 'good' | 'bad' }} Verdict */

/** @type {Verdict} */
const impossible = { word: 'No answer', sentence: 'It is proven that there is none.', tone: 'bad' };

/**
 * @param {Schema['Run']} run
 * @param {Data} data
 */
function scopeOf(run, data) {
  const hasPins = pinKinds.some(kind => run[kind]?.length) || run.maxNewWeight !== null;
  const question = questionOf(run, data);
  const { lift, budgets, minimums } = question;
  const capacity = run.capacity ?? data.capacity;
  const hasBudgets =
    budgets.length + minimums.length > 0 ||
    standingBudgets(question, data).some(budget => (budget.capacity ?? budget.minimum) !== null);
  const hasConditions =
    hasPins || data.rules.length > lift.rules.length || run.rules?.length || (run.serveAll && !isCover(run));
  const limits = [
    capacity === null ? '' : `a capacity of ${number(capacity)}`,
    hasBudgets ? 'the budgets' : '',
    periodsOf(question, data).length > 0 ? 'the periods' : '',
    hasConditions ? 'the conditions' : '',
  ].filter(Boolean);
  return limits.length > 0 ? `within ${listed(limits)}` : 'at all';
}

/** @param {Schema['Run']} run */
const isCover = run => run.serveAll && run.objective === 'leastWeight';

/** @type {(result: Schema['RunResult'], scope: string) => Verdict} */
function onProfit({ profit, optimal, upperBound, gapPercent }, scope) {
  if (optimal) return { word: 'Proven best', sentence: `No choice ${scope} earns more.`, tone: 'good' };
  if (upperBound === null) return { word: 'Not proven', sentence: 'No limit on the best possible profit is known.' };
  // A percentage of a loss would mislead.
  const shortfall = profit < 0 ? rounded(upperBound - profit) : `${rounded(gapPercent ?? 100)}%`;
  const gap = `so this is at most ${shortfall} short of the best`;
  return { word: 'Not proven', sentence: `No choice ${scope} earns more than ${number(upperBound)}, ${gap}.` };
}

/** @type {(run: Schema['Run'], result: Schema['RunResult'], scope: string) => Verdict} */
function onWeight(run, result, scope) {
  const covers = run.excludedItems?.length ? 'covers all that is not left out' : 'covers everything';
  const goal = isCover(run) ? covers : `earns ${number(run.minProfit ?? result.profit)}`;
  if (result.reachesMinProfit === false) {
    const shown = 'This is the most profitable one found.';
    return run.outcome === 'infeasible'
      ? { word: 'Out of reach', sentence: `No choice ${scope} ${goal}. ${shown}`, tone: 'bad' }
      : { word: 'Not reached', sentence: `No choice that ${goal} was found ${scope}. ${shown}` };
  }

  if (result.optimal)
    return { word: 'Proven lightest', sentence: `No choice ${scope} ${goal} with less weight.`, tone: 'good' };
  return {
    word: 'Not proven',
    sentence: `A choice that ${goal} weighs at least ${number(result.weightLowerBound ?? 0)}.`,
  };
}

/**
 * @param {Schema['Run']} run
 * @returns {Verdict}
 */
function withoutAnswer({ status }) {
  if (status === 'succeeded')
    return { word: 'No answer found', sentence: 'None was ruled out, so more time may find one.' };
  if (status === 'cancelled') return { word: 'Stopped', sentence: 'It had no answer yet.' };
  return { word: status === 'queued' ? 'Waiting for a free worker' : 'Searching', sentence: '' };
}

/**
 * While a warning stands, a proof or a bound holds only for the data as read.
 * @param {Verdict} verdict
 * @param {Data} data
 * @returns {Verdict}
 */
function asRead({ word, sentence, tone }, data) {
  if (data.warnings.length === 0) return { word, sentence, tone };
  if (tone) return { word: `${word} for the data as read`, sentence: `${sentence} Check the warnings.` };
  return { word, sentence: `${sentence} That holds for the data as read.` };
}

/**
 * How good a run's answer is: in a word or two, and in a sentence.
 * @param {Schema['Run']} run
 * @param {Data} data
 * @returns {Verdict}
 */
export function verdictOn(run, data) {
  if (run.error) return { word: 'Failed', sentence: run.error, tone: 'bad' };
  if (!run.result) return run.outcome === 'infeasible' ? asRead(impossible, data) : withoutAnswer(run);

  const scope = scopeOf(run, data);
  const verdict = run.objective === 'leastWeight' ? onWeight(run, run.result, scope) : onProfit(run.result, scope);
  return asRead(run.finishedAt ? verdict : { word: 'Searching', sentence: verdict.sentence }, data);
}

/**
 * @param {Schema['CapacityPoint'][]} points
 * @param {Data} data
 * @returns {Verdict}
 */
export function verdictOnCurve(points, data) {
  const open = 'Choose a point to see its answer.';
  const proven = points.filter(point => point.optimal || point.outcome === 'infeasible').length;
  if (proven === points.length) return asRead({ word: 'Every point is proven', sentence: open, tone: 'good' }, data);

  const word = `${proven} of ${count(points.length, 'point')} proven`;
  return asRead({ word, sentence: `No choice lies above the dashed line. ${open}` }, data);
}

/**
 * @param {Schema['Run']} run As a list shows it.
 * @param {boolean} isAsRead Whether a warning stands on its data.
 */
export function standingOf({ status, outcome, finishedAt, result }, isAsRead) {
  if (!finishedAt) return status === 'queued' ? 'Waiting' : 'Searching';
  if (outcome === 'optimal') return isAsRead ? 'Proven as read' : 'Proven';
  if (outcome === 'infeasible') return result ? 'Out of reach' : 'No answer';
  return status === 'succeeded' ? 'Not proven' : statusWords[status];
}

/** @type {Record<Schema['RunStatus'], string>} */
export const statusWords = {
  queued: 'Waiting',
  running: 'Running',
  succeeded: 'Done',
  failed: 'Failed',
  cancelled: 'Stopped',
};
