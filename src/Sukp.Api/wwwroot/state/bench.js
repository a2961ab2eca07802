/** @import { Answer, Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Preview } from '../api/uploads.js' */
/** @import { DecimalMark } from './amounts.js' */
/** @import { Draft } from './draft.js' */
/** @import { Question } from './question.js' */
/** @import { State } from './state.js' */
import {
  answerQuery,
  curveQuery,
  dataQuery,
  earlierRunQuery,
  explanationQuery,
  runQuery,
  shortlistQuery,
} from '../api/queries.js';
import { previewQuery } from '../api/uploads.js';
import { decimalMarkOf, digitsOf, typed } from './amounts.js';
import { Lookup } from './lookup.js';
import { pinsOf } from './pins.js';
import { blankQuestion, forCurve, goalOf, meaningOf, questionOf } from './question.js';

/**
 * What the address names: a draft or stored data, a question about it, and perhaps an answer.
 * @typedef {object} Bench
 * @property {Data | null} data
 * @property {DecimalMark} mark
 * @property {Question} question As the form shows it.
 * @property {Question} [asked] That of the run or the curve.
 * @property {boolean} [isAsking] Whether a request is on its way to the service.
 * @property {Draft} [draft]
 * @property {Preview} [preview] The draft's latest.
 * @property {boolean} [isReading] Whether a newer preview is on its way.
 * @property {Schema['Run']} [run]
 * @property {Answer} [answer]
 * @property {Schema['Run'] | null} [earlier] The run that it started from.
 * @property {Schema['CapacityCurve'] & { members: Schema['Run'][] }} [curve]
 * @property {Schema['Explanation']} [explanation]
 * @property {Schema['Shortlist']} [shortlist]
 */

/**
 * @param {Lookup} lookup
 * @returns {Bench | undefined} Nothing until its data and its question are known.
 */
export function benchIn(lookup) {
  const { view, id } = lookup.state.address;
  if (!id) return undefined;

  switch (view) {
    case 'drafts':
      return draftBench(lookup, id);
    case 'instances':
      return dataBench(lookup, id);
    case 'runs':
      return runBench(lookup, id);
    case 'curves':
      return curveBench(lookup, id);
    case 'explanations': {
      const explanation = lookup.get(explanationQuery(id));
      const bench = explanation && runBench(lookup, explanation.runId);
      return bench && { ...bench, explanation };
    }
    case 'shortlists': {
      const shortlist = lookup.get(shortlistQuery(id));
      const bench = shortlist && runBench(lookup, shortlist.runId);
      return bench && { ...bench, shortlist };
    }
    default:
      return undefined;
  }
}

/** @param {State} state */
export const benchOf = state => benchIn(new Lookup(state));

/** @type {(lookup: Lookup, id: string) => Bench | undefined} */
function draftBench(lookup, id) {
  const draft = lookup.state.drafts.find(open => open.id === id);
  if (!draft) return undefined;

  const bench = { data: null, mark: decimalMarkOf(null), question: draft.question, draft };
  if (draft.sources.length === 0) return bench;

  // Only a preview without a capacity tells whether the files have their own.
  const plainQuery = previewQuery(draft);
  const plain = lookup.latest(plainQuery);
  const mark = decimalMarkOf(plain?.reading);
  const lacksCapacity = draft.readsCapacity && plain?.read?.capacity === null;
  const capacity = lacksCapacity ? typed(digitsOf(capacityOf(draft, true), mark)) : '';
  const query = capacity ? previewQuery(draft, capacity) : plainQuery;
  const isReading = !lookup.get(plainQuery) || !lookup.get(query);
  return { ...bench, mark, preview: lookup.latest(query) ?? plain, isReading };
}

/**
 * The capacity for a draft's files that have none, as typed. Earlier data's holds only where one is needed.
 * @param {Pick<Draft, 'question' | 'revises'>} draft
 * @param {boolean} isNeeded
 */
export const capacityOf = ({ question, revises }, isNeeded) =>
  question.capacity.trim() || (isNeeded && goalOf(question) !== 'cover' ? (revises?.capacity ?? '') : '');

/** @param {Bench} bench */
export const doubtsOf = ({ preview }) => preview?.doubts ?? [];

/** @type {(lookup: Lookup, id: string, askedOf?: (data: Data) => Question) => Bench | undefined} */
function dataBench(lookup, id, askedOf) {
  const data = lookup.get(dataQuery(id));
  if (!data) return undefined;

  const asked = askedOf?.(data);
  const { edit, asking } = lookup.state.visit;
  const question = edit ?? asked ?? { ...blankQuestion(), capacity: typed(data.capacity) };
  return { data, mark: decimalMarkOf(data.readAs), question, asked, isAsking: asking !== null };
}

/** @type {(lookup: Lookup, id: string) => Bench | undefined} */
function runBench(lookup, id) {
  const run = lookup.get(runQuery(id));
  if (!run) return undefined;

  const earlier = run.fromRunId ? lookup.get(earlierRunQuery(run.fromRunId)) : null;
  const bench = dataBench(lookup, run.instanceId, data => questionOf(run, data));
  const pins = bench?.asked && { ...bench.asked.pins, lift: pinsOf(bench.asked.lift) };
  const answer = pins && run.finishedAt && run.result ? lookup.get(answerQuery(run, pins)) : undefined;
  return bench && { ...bench, run, answer, earlier };
}

/** @type {(lookup: Lookup, id: string) => Bench | undefined} */
function curveBench(lookup, id) {
  const curve = lookup.get(curveQuery(id));
  if (!curve) return undefined;
  if (curve.members.length === 0) return dataBench(lookup, curve.instanceId);

  // Every point has the curve's conditions.
  const point = lookup.get(runQuery(curve.members[0].id));
  const bench = point && dataBench(lookup, curve.instanceId, data => forCurve(questionOf(point, data)));
  const { edit, capacityAside } = lookup.state.visit;
  return bench && { ...bench, curve, question: edit ?? { ...bench.question, capacity: capacityAside } };
}

/** @param {Schema['InstancePreview']} read Whether only budgets limit it, and nothing has a weight. */
export const isWeightless = read =>
  read.capacity === null && read.budgetCount > 0 && read.totalWeight === 0 && !read.needsCapacity;

/** @param {Bench} bench */
export const hasWeights = ({ data, preview }) => data?.hasWeights ?? !(preview?.read && isWeightless(preview.read));

/** @param {Bench} bench Whether the form holds another question than the one that is answered beside it. */
export const isOutdated = bench =>
  bench.asked !== undefined &&
  meaningOf(bench.curve ? forCurve(bench.question) : bench.question, bench) !== meaningOf(bench.asked, bench);
