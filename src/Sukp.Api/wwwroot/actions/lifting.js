/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { PinKind } from '../state/pins.js' */
/** @import { Action } from '../state/store.js' */
/** @import { Change } from './editing.js' */
import { call, download, exactly } from '../api/http.js';
import { dataQuery } from '../api/queries.js';
import { digitsIn, typed } from '../state/amounts.js';
import { pinKinds, withPin } from '../state/pins.js';
import { goalOf, withBudget, withGoal } from '../state/question.js';
import { nameOf } from '../words/format.js';
import { solveCopy, whatIf } from './asking.js';
import { select, setting } from './editing.js';

/** @type {(kind: PinKind, id: string, isSet: boolean) => Action} */
export const pin = (kind, id, isSet) =>
  whatIf(question => ({ ...question, pins: withPin(question.pins, kind, id, isSet) }));

/** @type {(kind: PinKind) => Action} */
export const liftAll = kind => whatIf(question => ({ ...question, pins: { ...question.pins, [kind]: [] } }));

/** @type {(rule: Schema['Rule']) => Action} */
export const liftRule = rule =>
  whatIf(question => ({ ...question, rules: question.rules.filter(other => !areAlike(other, rule)) }));

/** @type {(left: Schema['Rule'], right: Schema['Rule']) => boolean} */
const areAlike = (left, right) => partsOf(left) === partsOf(right);

/** @param {Schema['Rule']} rule */
const partsOf = ({ items, elements, atLeast, atMost }) =>
  JSON.stringify([items?.toSorted() ?? [], elements?.toSorted() ?? [], atLeast, atMost]);

/** @type {Action} */
export const addRule = store => {
  const { items, elements, limit, count } = store.state.visit.selection;
  const rule = {
    items: items.length > 0 ? items : null,
    elements: elements.length > 0 ? elements : null,
    [limit]: Number(digitsIn('How many', count, '.')),
  };
  select({ items: [], elements: [] })(store);
  return whatIf(question => ({
    ...question,
    rules: [...question.rules.filter(other => !areAlike(other, rule)), rule],
  }))(store);
};

/** @type {Change} */
export const withoutServingAll = question =>
  goalOf(question) === 'cover' ? withGoal(question, 'mostProfit') : { ...question, serveAll: false };

/**
 * What takes one part of a conflict out of the way. A limit is raised until everything fits.
 * @param {Schema['Condition']} condition
 * @param {Data} data
 * @returns {Action | undefined} Nothing for an entry that stands for many rules or budgets.
 */
export function lifterOf({ kind, id, rule, ruleIndex }, data) {
  const pinKind = pinKinds.find(plural => plural === `${kind}s`);
  if (pinKind) return id == null ? liftAll(pinKind) : pin(pinKind, id, false);

  const budget = data.budgets.find(known => known.id === id);
  switch (kind) {
    case 'capacity':
      return whatIf(setting({ capacity: typed(data.totalWeight) }));
    case 'budget':
      return budget && whatIf(question => withBudget(question, budget.id, typed(budget.use)));
    case 'minProfit':
      return whatIf(setting({ minProfit: '' }));
    case 'maxNewWeight':
      return whatIf(setting({ maxNewWeight: '' }));
    case 'serveAll':
      return whatIf(withoutServingAll);
    default:
      if (!rule || ruleIndex == null) return undefined;
      return ruleIndex < data.rules.length ? liftRuleOfData(data, ruleIndex) : liftRule(rule);
  }
}

/** @type {(data: Data, index: number) => Action} No question can lift it, so the question goes to a copy without it. */
const liftRuleOfData = (data, index) =>
  solveCopy(`lift ${index}`, async () => {
    const body = await exactContentOf(data);
    body.name = `${nameOf(data)}${data.warnings.length > 0 ? ' as read' : ''}, less a rule`;
    body.rules = body.rules?.toSpliced(index, 1);
    const copy = await dataQuery((await call('post', '/v1/instances', { body })).id).load();
    const { warnings, unused, reading } = data;
    return { ...copy, warnings, unused, reading, originalId: data.originalId ?? data.id };
  });

/**
 * @param {Data} data
 * @returns {Promise<Schema['InstanceDocument']>} Only to be sent back, since its numbers keep their digits.
 */
async function exactContentOf({ id }) {
  const text = await (await download('/v1/instances/{id}/content', { id })).text();
  /** @type {(name: string, value: unknown, context?: { source?: string }) => unknown} */
  const keepDigits = (_, value, context) =>
    typeof value === 'number' ? exactly(context?.source ?? `${value}`) : value;
  return JSON.parse(text, keepDigits);
}
