import { number, rounded } from './dom.js';
import { hasPins } from './pins.js';

function ofProfit({ result }, scope) {
  if (result.optimal) return ['Proven best.', `No choice ${scope} earns more.`];
  if (result.upperBound == null) return ['Not proven.', 'No limit on the best possible profit is known.'];
  const limit = `No choice ${scope} earns more than ${number(result.upperBound)}`;
  return ['Not proven.', `${limit}, so this is at most ${rounded(result.gapPercent)}% short of the best.`];
}

function ofWeight({ result, minProfit, outcome }, scope) {
  const goal = number(minProfit ?? result.profit);
  if (result.reachesMinProfit === false)
    return outcome === 'infeasible' || (result.upperBound != null && Number(result.upperBound) < Number(minProfit))
      ? ['Out of reach.', `No choice ${scope} earns ${goal}. This is the most profitable one found.`]
      : ['Not reached.', `No choice that earns ${goal} was found ${scope}. This is the most profitable one.`];
  if (result.optimal) return ['Proven lightest.', `No choice ${scope} earns ${goal} with less weight.`];
  return ['Not proven.', `A choice that earns ${goal} weighs at least ${number(result.weightLowerBound ?? 0)}.`];
}

const conflictOf = ({ conflict }) =>
  conflict?.length
    ? `These cannot hold together: ${conflict.map(condition => condition.description).join('; ')}.`
    : 'The conditions cannot hold together.';

/**
 * @param {object} run
 * @param {number | string} capacity
 * @returns {[string, string]} How good the answer is: in a word or two, and in a sentence.
 */
export function verdictOn(run, capacity) {
  if (run.error) return ['Failed.', run.error];
  if (!run.result && run.outcome === 'infeasible') return ['No answer.', conflictOf(run)];
  if (!run.result && run.status === 'succeeded')
    return ['No answer found.', 'None was ruled out either, so more time may find one.'];
  if (!run.result && run.finishedAt) return ['Stopped.', 'It had no answer yet.'];
  if (!run.result) return [run.status === 'queued' ? 'Waiting for a free worker.' : 'Searching.', ''];

  const scope = `within a capacity of ${number(capacity)}${hasPins(run) ? ' and your conditions' : ''}`;
  const [word, sentence] = (run.objective === 'leastWeight' ? ofWeight : ofProfit)(run, scope);
  return [run.finishedAt ? word : 'Searching.', sentence];
}
