/** @import { Data } from '../api/queries.js' */
/** @import { Bench } from '../state/bench.js' */
/** @import { Question } from '../state/question.js' */
/** @import { Action, Store } from '../state/store.js' */
/** @import { Change } from './editing.js' */
import { call } from '../api/http.js';
import { Problem } from '../api/problem.js';
import { dataQuery, earlierRunQuery, runQuery } from '../api/queries.js';
import { benchOf, isOutdated } from '../state/bench.js';
import { forCurve, goalOf, meaningOf, requestOf } from '../state/question.js';
import { refusalOf } from '../state/state.js';
import { edit, undo } from './editing.js';
import { storeDraft } from './storing.js';
import { inTurn } from './turns.js';
import { discard, effortFor, open } from './work.js';

/** @type {Action} Asks the form's question. Where it is the run's own and unproven, the search goes on. */
export const solve = store => ask(store, 'runs');

/** @type {Action} */
export const drawCurve = store => ask(store, 'curves');

/** @type {(change: Change) => Action} Changes the question, and asks it in the way that the last was asked. */
export const whatIf = change => store => {
  edit(change)(store);
  const bench = benchOf(store.state);
  const shown = bench?.asked && (bench.curve ? 'curves' : 'runs');
  const view = refusalOf(store.state.visit)?.view ?? shown;
  if (!bench || !view) return undefined;
  return view === shown && !isOutdated(bench) ? undo(store) : ask(store, view);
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
    if (!isWanted()) return;
    if (!ready?.data) return store.setVisit({ lead: 'doubt' });

    const { data } = ready;
    const { serveAll, rules } = view === 'runs' ? ready.question : forCurve(ready.question);
    store.setVisit({ sent: { view, data, serveAll, rules } });
    const started = await (view === 'runs' ? startRun : startCurve)(store, data, ready.question, bench);
    if (!isWanted()) return discard({ view, id: started.id });

    const known = { [dataQuery(data.id).key]: data, ...(view === 'runs' && { [runQuery(started.id).key]: started }) };
    open(store, { view, id: started.id }, signature, { visit: carriedOver(store, bench, ready.notice), known });
  });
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
  const keepQuestion = Boolean(bench.run?.result) && !isOutdated(bench);
  const asked = keepQuestion ? null : requestOf(question, data);
  const fromRunId = keepQuestion ? bench.run?.id : await startOf(bench);
  const body = { instanceId: data.id, fromRunId, keepQuestion, ...asked, ...effortFor(store, 'runs') };
  return call('post', '/v1/runs', { query: { wait: 0.3 }, body });
}

/**
 * @param {Store} store
 * @param {Data} data
 * @param {Question} question
 */
function startCurve(store, data, question) {
  const { capacity, objective, minProfit, maxNewWeight, ...conditions } = requestOf(forCurve(question), data);
  return call('post', '/v1/curves', { body: { instanceId: data.id, ...conditions, ...effortFor(store, 'curves') } });
}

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
