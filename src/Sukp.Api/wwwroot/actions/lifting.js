/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { PinKind } from '../state/pins.js' */
/** @import { Action } from '../state/store.js' */
import { keyOf } from '../api/queries.js';
import { digitsIn, typed } from '../state/amounts.js';
import { pinKinds, without, withPins } from '../state/pins.js';
import { goalOf, standingBudgets, withGoal } from '../state/question.js';
import { whatIf } from './asking.js';
import { select, setting } from './editing.js';

/** @type {(data: Data | null, kind: PinKind, ids: string[], isSet: boolean) => Action} */
export const pin = (data, kind, ids, isSet) => whatIf(question => withPins(question, data, kind, ids, isSet));

/** @type {(kind: 'rules' | 'budgets', ids: string[], isLifted: boolean) => Action} */
export const lift = (kind, ids, isLifted) =>
  whatIf(question => ({
    ...question,
    budgets: question.budgets.filter(([id]) => !ids.includes(id)),
    minimums: question.minimums.filter(([id]) => !ids.includes(id)),
    lift: { ...question.lift, [kind]: without(question.lift[kind], ids).concat(isLifted ? ids : []) },
  }));

/**
 * Takes away one limit of a budget, whoever's it is. The data's are lifted together, so the other is stated again.
 * @type {(data: Data, id: string, side: 'capacity' | 'minimum') => Action}
 */
const liftLimit = (data, id, side) =>
  whatIf(question => {
    const own = standingBudgets(question, data).find(budget => budget.id === id && budget[side] !== null);
    const limits = { capacity: new Map(question.budgets), minimum: new Map(question.minimums) };
    const other = side === 'capacity' ? 'minimum' : 'capacity';
    limits[side].delete(id);
    if (own?.[other] != null && !limits[other].get(id)?.trim()) limits[other].set(id, typed(own[other]));
    const lift = { ...question.lift, budgets: question.lift.budgets.concat(own ? id : []) };
    return { ...question, budgets: [...limits.capacity], minimums: [...limits.minimum], lift };
  });

/** @type {(id: string) => Action} */
export const dropMinimum = id =>
  whatIf(question => ({ ...question, minimums: question.minimums.filter(([other]) => other !== id) }));

/** @type {(item: string) => Action} */
export const dropWindow = item =>
  whatIf(question => ({ ...question, windows: question.windows.filter(window => window.item !== item) }));

/** @type {(rule: Schema['Rule'], isSet: boolean) => Action} One of the question's own. */
export const setRule = (rule, isSet) =>
  whatIf(question => ({
    ...question,
    rules: question.rules.filter(other => keyOf(other) !== keyOf(rule)).concat(isSet ? rule : []),
  }));

/** @type {Action} */
export const addRule = store => {
  const { items, elements, limit, count } = store.state.visit.selection;
  const rule = {
    items: items.length > 0 ? items : null,
    elements: elements.length > 0 ? elements : null,
    [limit]: Number(digitsIn('How many', count, '.')),
  };
  select({ items: [], elements: [] })(store);
  return setRule(rule, true)(store);
};

export const liftServeAll = whatIf(question =>
  goalOf(question) === 'cover' ? withGoal(question, 'mostProfit') : { ...question, serveAll: false },
);

/**
 * What takes one part of a conflict out of the way. The capacity is raised until everything fits.
 * @param {Schema['Condition']} condition
 * @param {Data} data
 * @param {Schema['Rule'][]} ownRules Those that were asked. A conflict has only the limits of a rule that are at fault.
 * @returns {Action | undefined} Nothing for what concerns periods, or an entry that stands for many rules or budgets.
 */
export function lifterOf({ kind, id, ruleIndex }, data, ownRules) {
  const pinKind = pinKinds.find(plural => plural === `${kind}s`);
  if (pinKind && id != null) return pin(data, pinKind, [id], false);
  if (pinKind)
    return whatIf(asked => withPins(asked, data, pinKind, asked.pins[pinKind].concat(data.pins[pinKind] ?? []), false));

  switch (kind) {
    case 'capacity':
      return whatIf(setting({ capacity: typed(data.totalWeight) }));
    case 'budget':
    case 'minimum':
      return id == null ? undefined : liftLimit(data, id, kind === 'budget' ? 'capacity' : kind);
    case 'minProfit':
    case 'maxNewWeight':
      return whatIf(setting({ [kind]: '' }));
    case 'serveAll':
      return liftServeAll;
    default:
      if (ruleIndex == null) return undefined;
      return ruleIndex < data.rules.length
        ? lift('rules', [data.ruleKeys[ruleIndex]], true)
        : setRule(ownRules[ruleIndex - data.rules.length], false);
  }
}
