import { get, post } from './api.js';
import { byId, element } from './dom.js';
import { pinsOf, showPins } from './pins.js';
import { source, storeFiles } from './source.js';

const fields = byId('solve-form').elements;
let pins = pinsOf(null);

// The run on the screen: the next answer is compared with it.
let shown = null;

function setPins(next) {
  pins = next;
  showPins(pins, changed => (shown ? ask(changed) : setPins(changed)));
}

export const showGoal = () => (byId('min-profit').hidden = fields.objective.value !== 'leastWeight');

/** What was asked of other data must not be asked of this. */
export function clearQuestion() {
  fields.capacity.value = fields.minProfit.value = '';
  fields.objective.value = 'mostProfit';
  shown = null;
  showGoal();
  adoptPins(null);
}

export const adoptPins = run => setPins(pinsOf(run));

/** @param {object} run Its items are known only once it has ended. */
export function follow(run) {
  if (run && (run.finishedAt || run.id !== shown?.id)) adoptPins(run);
  shown = run;
}

/** Fills the form with what a run was asked, so that one change gives the next question. */
export function adoptQuestion(run, instance) {
  if (source.instance?.id !== instance.id) clearQuestion();
  fields.capacity.value = run.capacity ?? instance.capacity;
  fields.objective.value = run.objective;
  fields.minProfit.value = run.minProfit ?? '';
  fields.algorithm.value = run.algorithm;
  showGoal();
}

/** A field's number, with all its digits where the browser can send them. */
function amountIn(field) {
  const text = field.value.trim();
  if (text === '') return null;
  if (/^(0|[1-9]\d*)(\.\d+)?$/.test(text)) return JSON.rawJSON?.(text) ?? Number(text);
  if (Number.isFinite(Number(text))) return Number(text);
  field.focus();
  throw new Error(`Write “${text}” as a plain number, such as 1200.5.`);
}

// While their reading is in view, the files are what is solved, and the service reads the capacity as it reads them.
const filesAreInView = () => Boolean(source.files) && !byId('preview').hidden;

const lacksCapacity = () => source.reading && source.reading.capacity == null && !fields.capacity.value.trim();

function common() {
  if (!source.instance) throw new Error('Choose a file or an example first.');
  return {
    instanceId: source.instance.id,
    algorithm: fields.algorithm.value || null,
    seed: amountIn(fields.seed),
    threads: amountIn(fields.threads),
    stop: { timeLimitSeconds: amountIn(fields.seconds) },
  };
}

const exact = amount => (typeof amount === 'string' ? (JSON.rawJSON?.(amount) ?? Number(amount)) : amount);

/** @param {object} run Its conditions that the form cannot show, which must not get lost on the way to the next. */
const hiddenConditions = ({ requiredElements, serveAll, budgets, rules }) => ({
  requiredElements,
  serveAll,
  budgets: budgets && Object.fromEntries(Object.entries(budgets).map(([id, amount]) => [id, exact(amount)])),
  rules,
});

/** Before a run has shown the instance's own pins, an empty list would replace them unseen. */
const conditionsWith = wanted =>
  shown?.instanceId === source.instance.id
    ? { ...hiddenConditions(shown), ...wanted }
    : Object.fromEntries(Object.entries(wanted).filter(([, ids]) => ids.length > 0));

async function start(request) {
  const run = await post('runs?wait=0.3', request);
  adoptPins(request);
  location.hash = `#/runs/${run.id}${shown?.instanceId === run.instanceId ? `/from/${shown.id}` : ''}`;
}

/** @param {import('./pins.js').Pins} wanted They come into force only if the service takes the question. */
export async function ask(wanted = pins) {
  const fromFiles = filesAreInView();
  if (fromFiles && lacksCapacity()) {
    fields.capacity.focus();
    throw new Error('Give a capacity: the most that the elements may weigh together.');
  }
  if (fromFiles) await storeFiles(fields.capacity.value);

  // Starting from the last answer keeps chance out of the difference. A seed or an algorithm asks for a clean run.
  const warm = fields.algorithm.selectedOptions[0]?.defaultSelected && !fields.seed.value;
  await start({
    ...common(),
    ...conditionsWith(wanted),
    capacity: fromFiles ? null : amountIn(fields.capacity),
    objective: fields.objective.value,
    minProfit: byId('min-profit').hidden ? null : amountIn(fields.minProfit),
    initialItems: warm ? shown?.result?.items : null,
  });
}

/** @param {object} run An ended one, whose question is asked again from its answer. */
export function carryOn(run) {
  return start({
    ...common(),
    ...pinsOf(run),
    ...hiddenConditions(run),
    algorithm: run.algorithm,
    parameters: run.parameters,
    seed: null,
    capacity: exact(run.capacity),
    objective: run.objective,
    minProfit: exact(run.minProfit),
    initialItems: run.result.items,
  });
}

export async function askForCurve() {
  // A curve tries every capacity, but an instance is stored with one.
  const everything = () => `${BigInt(Math.ceil(source.reading.totalWeight))}`;
  if (filesAreInView()) await storeFiles(lacksCapacity() ? everything() : fields.capacity.value);
  const stop = { timeLimitSeconds: amountIn(fields.seconds) && fields.seconds.value / 5 };
  location.hash = `#/curves/${(await post('curves', { ...common(), ...conditionsWith(pins), stop })).id}`;
}

export async function listAlgorithms(signal) {
  if (fields.algorithm.length > 0) return;
  const { items } = await get('algorithms', signal);
  const option = ({ name, description, isDefault }) =>
    element('option', { title: description, defaultSelected: isDefault }, name);
  fields.algorithm.replaceChildren(
    ...items.filter(algorithm => !algorithm.isBaseline).map(option),
    element(
      'optgroup',
      { label: 'Research baselines' },
      ...items.filter(algorithm => algorithm.isBaseline).map(option),
    ),
  );
}
