/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Bench } from './bench.js' */
/** @import { Draft } from './draft.js' */
/** @import { Pins } from './pins.js' */
/** @import { Question } from './question.js' */
import { digitsOf, typed } from './amounts.js';
import { pinKinds, pinsFrom, pinsOf, pinsWithout, pinTraits, withPin } from './pins.js';
import { goalOf } from './question.js';

/**
 * Only what the user changed is taken over, so a capacity or a must-have that the new files change comes through.
 * @param {Bench} bench
 * @param {Data} data
 * @returns {Pick<Draft, 'question' | 'revises'>}
 */
export function revisionOf(bench, data) {
  const { question, mark } = bench;
  const settled = (/** @type {string} */ text) => typed(digitsOf(text, mark));
  const ownCapacity = typed(goalOf(question) === 'cover' ? data.totalWeight : data.capacity);
  const capacity = settled(question.capacity);
  return {
    question: {
      ...question,
      capacity: capacity === ownCapacity ? '' : capacity,
      minProfit: settled(question.minProfit),
      maxNewWeight: settled(question.maxNewWeight),
      budgets: question.budgets.map(([id, limit]) => [id, settled(limit)]),
      pins: pinsWithout(question.pins, pinsOf(data.pins)),
    },
    revises: {
      runId: bench.run?.result ? bench.run.id : (bench.run?.fromRunId ?? null),
      lifted: pinsWithout(pinsOf(data.pins), question.pins),
      capacity: typed(data.capacity),
    },
  };
}

/**
 * A draft's question as it is asked of the stored data: with the data's own pins, and without what the data lacks.
 * @param {Question} question
 * @param {Pins} lifted
 * @param {Data} data
 * @param {Record<'items' | 'elements', Set<string>>} known
 * @returns {{ question: Question, gone: string[] }}
 */
export function fitted(question, lifted, data, known) {
  /** @type {Set<string>} */
  const gone = new Set();
  const among = (/** @type {Set<string>} */ there) => (/** @type {string} */ id) => there.has(id) || !gone.add(id);

  const own = pinsFrom(kind => question.pins[kind].filter(among(known[pinTraits[kind].of])));
  let pins = pinsWithout(pinsOf(data.pins), lifted);
  for (const kind of pinKinds) for (const id of own[kind]) pins = withPin(pins, kind, id, true);

  const isBudget = among(new Set(data.budgets.map(budget => budget.id)));
  const budgets = question.budgets.filter(([id]) => isBudget(id));
  const rules = question.rules
    .map(rule => ({
      ...rule,
      items: rule.items?.filter(among(known.items)),
      elements: rule.elements?.filter(among(known.elements)),
    }))
    .filter(rule => rule.items?.length || rule.elements?.length);
  return { question: { ...question, pins, budgets, rules }, gone: [...gone] };
}

/**
 * How stored data was read, as corrections for the next files.
 * @param {Schema['Reading'] | null} reading
 * @returns {Schema['Reading']}
 */
export function correctionsFrom(reading) {
  if (!reading) return {};
  const tables = reading.tables?.map(table => ({
    ...table,
    columns: table.columns?.map(column => ({ ...column, cells: [] })),
  }));
  return { ...reading, tables };
}
