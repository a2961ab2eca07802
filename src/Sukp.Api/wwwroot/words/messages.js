/** @import { Problem } from '../api/problem.js' */
import { pinKinds } from '../state/pins.js';
import { optionLabels } from './roles.js';

/** The service names its fields. The page has a label for some, and the others' messages do without. */
const fieldLabels = new Map([
  ...Object.entries(optionLabels),
  ['capacity', 'Capacity'],
  ['minProfit', 'Profit to reach'],
  ['maxNewWeight', 'Most new weight'],
  ['stop', 'Time limit'],
  ['threads', 'Threads'],
  ['repetitions', 'Repetitions'],
  ['name', 'Name'],
  ['budgets', 'Budgets'],
  ['rules', 'Rules'],
  ...[...pinKinds, 'serveAll', 'objective', 'instanceId', 'instanceIds', 'fromRunId', 'runId', 'configurations']
    .concat(['itemColumn', 'profitColumn', 'elementColumn', 'weightColumn', 'reading', 'body', 'file', 'points'])
    .map(field => /** @type {const} */ ([field, ''])),
]);

/** @param {string} place A path such as rules[0].items, or a place in a file, which stays as it is. */
function labelOf(place) {
  const field = /\.(csv|tsv|txt|json|xlsx?|ods)$/i.test(place) ? null : place.match(/^(\w+)(\[\d+\]|\.\w+)*$/)?.[1];
  return fieldLabels.get(field ?? '') ?? place;
}

/** @param {Problem} problem */
export function linesOf({ code, message, errors }) {
  if (code === 'unauthorized') return ['This service needs a key.'];
  if (code === 'notFound' || code === 'noRoute') return ['There is nothing at this address. It may have been deleted.'];
  const located = Object.entries(errors).flatMap(([place, messages]) =>
    messages.map(text => [labelOf(place), text].filter(Boolean).join(': ')),
  );
  return located.length > 0 ? located : [message];
}
