/** @import { Schema } from '../api/types.js' */
/** @import { Lookup } from '../state/lookup.js' */
/** @import { Question } from '../state/question.js' */
import { curveList, onePointQuery, runList, summaryQuery } from '../api/lists.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { forCurve, questionOf } from '../state/question.js';
import { questionWords } from '../words/conditions.js';
import { nameOf, time } from '../words/format.js';
import { standingOf, statusWords } from '../words/verdicts.js';
import { badge, hint, link } from './controls.js';
import { amountColumn, olderButton, table } from './table.js';

const started = {
  title: 'Started',
  class: 'number roomy',
  show: (/** @type {{ createdAt: string }} */ work) => time(work.createdAt),
};

/** @param {Lookup} lookup */
export const historyView = lookup => h('div.stack', {}, runsCard(lookup), curvesCard(lookup));

/**
 * @param {string} href
 * @param {Schema['InstanceSummary'] | null | undefined} data
 * @param {Question | undefined} question
 */
const subject = (href, data, question) => [
  link(href, data ? nameOf(data) : '…'),
  question && hint(questionWords(question, null).join(' · ')),
];

/** @param {Lookup} lookup */
function runsCard(lookup) {
  const runs = lookup.pages('runs', runList);
  /** @param {Schema['Run']} run */
  const question = run => {
    const data = lookup.get(summaryQuery(run.instanceId));
    return subject(hashOf('runs', run.id), data, questionOf(run, data));
  };
  /** @param {Schema['Run']} run */
  const standing = run => {
    const isAsRead = Boolean(lookup.get(summaryQuery(run.instanceId))?.warnings.length);
    return badge(standingOf(run, isAsRead), run.outcome === 'optimal' && !isAsRead ? 'good' : run.status);
  };
  /** @param {Schema['Run']} run Where no capacity limits it, a weight of 0 is taken for data that has none. */
  const weightOf = ({ instanceId, result }) =>
    lookup.get(summaryQuery(instanceId))?.capacity === null ? result?.weight || null : result?.weight;
  const rows = table(
    [
      { title: 'Question', class: 'name', show: question },
      { title: 'Status', show: standing },
      amountColumn('Profit', run => run.result?.profit),
      amountColumn('Weight', weightOf, 'roomy'),
      started,
    ],
    runs?.items ?? [],
  );
  return h(
    'section.card',
    { id: 'runs', tabindex: -1 },
    h('h1', {}, 'Runs'),
    runs && (runs.items.length > 0 ? [rows, olderButton(runs)] : hint('Nothing has been solved yet.')),
  );
}

/** @param {Lookup} lookup */
function curvesCard(lookup) {
  const curves = lookup.pages('curves', curveList);
  if (!curves?.items.length) return null;

  /** @param {Schema['CapacityCurve']} curve */
  const question = ({ id, instanceId }) => {
    const point = lookup.get(onePointQuery(id))?.items[0];
    return subject(hashOf('curves', id), lookup.get(summaryQuery(instanceId)), point && forCurve(questionOf(point)));
  };
  const rows = table(
    [
      { title: 'Question', class: 'name', show: question },
      { title: 'Status', show: curve => badge(statusWords[curve.status], curve.status) },
      amountColumn('Points', curve => curve.runs.total),
      started,
    ],
    curves.items,
  );
  return h('section.card', { id: 'curves', tabindex: -1 }, h('h2', {}, 'Curves'), rows, olderButton(curves));
}
