/** @import { Data } from '../api/queries.js' */
/** @import { Schema } from '../api/types.js' */
/** @import { Question } from './question.js' */

/** @typedef {keyof Schema['Pins']} PinKind */
/** @typedef {Record<PinKind, string[]>} Pins */

/** @type {Record<PinKind, { of: 'items' | 'elements', verb: string, label: string }>} */
export const pinTraits = {
  requiredItems: { of: 'items', verb: 'Require', label: 'Must have' },
  excludedItems: { of: 'items', verb: 'Exclude', label: 'Leave out' },
  requiredElements: { of: 'elements', verb: 'Require', label: 'Must acquire' },
  ownedElements: { of: 'elements', verb: 'Own', label: 'Already have' },
  excludedElements: { of: 'elements', verb: 'Exclude', label: 'Cannot have' },
};

export const pinKinds = /** @type {PinKind[]} */ (Object.keys(pinTraits));
export const liftKinds = /** @type {const} */ ([...pinKinds, 'rules', 'budgets']);

/** @param {(kind: PinKind) => string[]} idsOf */
export const pinsFrom = idsOf => /** @type {Pins} */ (Object.fromEntries(pinKinds.map(kind => [kind, idsOf(kind)])));

/** @param {Schema['Pins'] | null} [holder] A run, a lift, or the data's pins. */
export const pinsOf = holder => pinsFrom(kind => holder?.[kind] ?? []);

/** @type {(ids: string[], taken: string[]) => string[]} */
export const without = (ids, taken) => [...new Set(ids).difference(new Set(taken))];

/** @type {(pins: Pins, taken: Pins) => Pins} */
export const pinsWithout = (pins, taken) => pinsFrom(kind => without(pins[kind], taken[kind]));

/**
 * Makes pins hold or not, whoever's they are. An item or an element has one pin at most, so any other gives way.
 * @param {Question} question
 * @param {Data | null} data
 * @param {PinKind} kind
 * @param {string[]} ids
 * @param {boolean} isSet
 * @returns {Question}
 */
export function withPins(question, data, kind, ids, isSet) {
  const [pins, lift] = [{ ...question.pins }, { ...question.lift }];
  for (const other of isSet ? pinKinds.filter(any => pinTraits[any].of === pinTraits[kind].of) : [kind]) {
    const own = without(ids, data?.pins[other] ?? lift[other]);
    const holds = isSet && other === kind;
    pins[other] = without(pins[other], ids).concat(holds ? own : []);
    lift[other] = without(lift[other], ids).concat(holds ? [] : without(ids, own));
  }
  return { ...question, pins, lift };
}
