/** @import { Data } from '../api/queries.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Question } from '../state/question.js' */
/** @import { Action, Store } from '../state/store.js' */
/** @import { Change } from './editing.js' */
import { tagsFor } from '../api/copies.js';
import { call } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { dataQuery, earlierRunQuery, runQuery } from '../api/queries.js';
import { decimalMarkOf } from '../state/amounts.js';
import { benchOf, isOutdated } from '../state/bench.js';
import { forCurve, goalOf, meaningOf, requestOf } from '../state/question.js';
import { edit, undo } from './editing.js';
import { storeDraft } from './storing.js';
import { inTurn } from './turns.js';
import { discard, effortFor, open } from './work.js';

/**
 * @typedef {object} Launch
 * @property {'runs' | 'curves'} view
 * @property {string} signature
 * @property {Data | null} data
 * @property {Question} question
 * @property {string | null} notice
 */

/** @type {Action} Asks the form's question. Where it is the run's own and unproven, the search goes on. */
export const solve = store => ask(store, 'runs');

/** @type {Action} */
export const drawCurve = store => ask(store, 'curves');

/** @type {(change: Change) => Action} Changes the question, and asks it in the way that the last was asked. */
export const whatIf = change => store => {
  edit(change)(store);
  const bench = benchOf(store.state);
  if (!bench?.asked) return undefined;
  return isOutdated(bench) ? ask(store, bench.curve ? 'curves' : 'runs') : undo(store);
};

/**
 * @param {Store} store
 * @param {'runs' | 'curves'} view
 */
async function ask(store, view) {
  const bench = benchOf(store.state);
  if (!bench) return;

  const { draft, question } = bench;
  const signature = `${view} ${meaningOf(question, bench)}`;
  await inTurn(store, signature, async isWanted => {
    if (needsNoMore(bench, view)) return;

    const ready = draft ? await storeDraft(store, draft, question, view === 'runs') : { ...bench, notice: null };
    if (isWanted()) await launch(store, { view, signature, ...ready }, bench, isWanted);
  });
}

/** @type {(purpose: string, copyOf: () => Promise<Data>) => Action} Asks the form's question of a copy of the data. */
export const solveCopy = (purpose, copyOf) => store => {
  const bench = benchOf(store.state);
  if (!bench) return undefined;

  const { question } = bench;
  const signature = `${purpose} ${meaningOf(question, bench)}`;
  return inTurn(store, signature, async isWanted => {
    const data = await copyOf();
    if (isWanted()) await launch(store, { view: 'runs', signature, data, question, notice: null }, bench, isWanted);
  });
};

/**
 * @param {Store} store
 * @param {Launch} launch
 * @param {Bench} bench As it was when the question was asked.
 * @param {() => boolean} isWanted
 */
async function launch(store, { view, signature, data, question, notice }, bench, isWanted) {
  if (!data) return;

  const start = view === 'runs' ? startRun : startCurve;
  const started = await start(store, data, question, bench);
  if (!isWanted()) return discard({ view, id: started.id });

  const known = { [dataQuery(data.id).key]: data, ...(view === 'runs' && { [runQuery(started.id).key]: started }) };
  open(store, { view, id: started.id }, signature, { visit: carriedOver(store, bench, notice), known });
}

/**
 * Whether the work on the screen is this very question's, and is still going or proven.
 * @param {Bench} bench
 * @param {'runs' | 'curves'} view
 */
function needsNoMore(bench, view) {
  const { run, curve } = bench;
  if (isOutdated(bench)) return false;
  if (view === 'curves') return Boolean(curve && (!curve.finishedAt || curve.points?.every(point => point.optimal)));
  return Boolean(run && (!run.finishedAt || run.outcome === 'optimal' || run.outcome === 'infeasible'));
}

/**
 * The open tab stays open, and what was typed while the question was on its way stays in the form.
 * @param {Store} store
 * @param {Bench} bench As it was when the question was asked.
 * @param {string | null} notice
 */
function carriedOver(store, bench, notice) {
  const { edit: latest, table } = store.state.visit;
  const capacityAside = goalOf(bench.question) === 'cover' ? '' : bench.question.capacity;
  return { notice, capacityAside, table: { ...table, first: 0 }, edit: latest === bench.question ? null : latest };
}

/**
 * @param {Store} store
 * @param {Data} data
 * @param {Question} question
 * @param {Bench} bench
 */
async function startRun(store, data, question, bench) {
  const keepQuestion = goesOn(bench) && bench.run?.instanceId === data.id;
  const asked = keepQuestion ? null : requestOf(question, { data, mark: decimalMarkOf(data.reading) });
  const fromRunId = keepQuestion ? bench.run?.id : await startOf(bench);
  const body = {
    instanceId: data.id,
    tags: tagsFor(data),
    fromRunId,
    keepQuestion,
    ...asked,
    ...effortFor(store, 'runs'),
  };
  return call('post', '/v1/runs', { query: { wait: 0.3 }, body });
}

/**
 * @param {Store} store
 * @param {Data} data
 * @param {Question} question
 */
function startCurve(store, data, question) {
  const request = requestOf(forCurve(question), { data, mark: decimalMarkOf(data.reading) });
  const { capacity, objective, minProfit, maxNewWeight, ...conditions } = request;
  return call('post', '/v1/curves', { body: { instanceId: data.id, ...conditions, ...effortFor(store, 'curves') } });
}

/** @param {Bench} bench */
const goesOn = bench => Boolean(bench.run?.result) && !isOutdated(bench);

/**
 * The run to start from and to compare with. A limit on new weight goes on counting from the answer where it began.
 * @param {Bench} bench
 */
async function startOf({ draft, run, question }) {
  const isLimited = question.maxNewWeight.trim() !== '';
  if (run?.result && !isLimited) return run.id;

  let first = run ?? null;
  while (isLimited && first?.keepQuestion && first.fromRunId) first = await earlierRunQuery(first.fromRunId).load();
  const id = first?.fromRunId ?? draft?.revises?.runId;
  const earlier = id ? await earlierRunQuery(id).load() : null;
  if (isLimited && !earlier)
    throw new Problem('Most new weight: there is no earlier answer to count from. Empty the field.');
  return earlier?.id;
}
