/** @import { Problem } from '../api/problem.js' */
import { pinKinds, pinTraits } from '../state/pins.js';
import { layouts, needs, optionLabels, roleLabels } from './roles.js';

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

const choiceLabels = new Map(Object.entries({ ...layouts, ...needs }));

/** @type {[RegExp, (found: string, part: string) => string][]} */
const rewordings = [
  [/ The instance itself has .* in the option 'lift'\./g, () => ''],
  [/Name yours in the options 'itemColumn'[^.]*\./g, () => 'Choose each column’s role from the menu above it.'],
  [/name (it|one|this column|that column) in the option '\w+Column'/gi, asRole],
  [
    /\b(roles? '|give it a role).*/g,
    advice => advice.replace(/'(\w+)'/g, (word, role) => quoted(roleLabels.get(role)) ?? word),
  ],
  [/(?<='(?:layout|needs)' to )(\w+)/g, (word, choice) => quoted(choiceLabels.get(choice)) ?? word],
  [/(?:the option |(?<=set ))'(\w+)'/g, (words, option) => quoted(fieldLabels.get(option)) ?? words],
  [/set its 'used' to false/g, () => 'untick “Use this table”'],
  [/in its 'statuses'/g, () => 'below the table'],
  [/its 'statuses': the words that mean [^.]*/g, () => 'the meaning of its words. Choose that below the table'],
  [/and that word 'excluded'/g, () => 'and that word “Leave out”'],
  [/say so with 'of' in the reading/g, () => 'say so in the menu below its role'],
  [/ Create one at \/v1\/instances first\./g, () => ''],
  [/No instance has the id '[^']*'/g, () => 'This data has been deleted'],
  [/(?<!['\w])(minProfit|maxNewWeight)\b/g, (word, field) => quoted(fieldLabels.get(field)) ?? word],
  [/(?<!['\w])((?:required|excluded|owned)(?:Items|Elements))\b/g, asPin],
  [/(?<=\b(?:the|this|an|The|This) )instance\b/g, () => 'data'],
];

/** @param {string | undefined} label */
const quoted = label => (label ? `“${label}”` : undefined);

/** @type {(found: string, column: string) => string} */
function asRole(found, column) {
  const role = found.match(/'(\w+)Column'/)?.[1] ?? '';
  return `${found.startsWith('N') ? 'Give' : 'give'} ${column} the role ${quoted(roleLabels.get(role))}`;
}

/** @type {(found: string, field: string) => string} */
function asPin(found, field) {
  const kind = pinKinds.find(known => known === field);
  return quoted(kind && pinTraits[kind].label) ?? found;
}

/**
 * One of the service's messages, in the words that the page shows.
 * @param {string} message It may begin with its place.
 */
export function reworded(message) {
  const placed = message.replace(/^(\w+)(?:(?:\[\d+\]|\.\w+)*): /, (place, field) => {
    const isFile = /^\w+\.(csv|tsv|txt|json|xlsx?|ods)/i.test(place);
    const label = isFile ? undefined : fieldLabels.get(field);
    return label === undefined ? place : label && `${label}: `;
  });
  return rewordings.reduce((text, [pattern, replace]) => text.replace(pattern, replace), placed);
}

/** @param {Problem} problem */
export function linesOf({ code, message, errors }) {
  if (code === 'unauthorized') return ['This service needs a key.'];
  if (code === 'notFound' || code === 'noRoute') return ['There is nothing at this address. It may have been deleted.'];
  const located = Object.entries(errors).flatMap(([place, messages]) => messages.map(text => `${place}: ${text}`));
  return (located.length > 0 ? located : [message]).map(reworded);
}
