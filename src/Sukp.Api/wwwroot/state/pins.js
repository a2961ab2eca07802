/** @import { Schema } from '../api/types.js' */
import { including } from './state.js';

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

/** @param {(kind: PinKind) => string[]} idsOf */
export const pinsFrom = idsOf => /** @type {Pins} */ (Object.fromEntries(pinKinds.map(kind => [kind, idsOf(kind)])));

/** @param {Schema['Pins']} holder A run, or an instance's defaults. */
export const pinsOf = holder => pinsFrom(kind => holder[kind] ?? []);

/**
 * An item or an element has one pin at most, so this replaces any other.
 * @param {Pins} pins
 * @param {PinKind} kind
 * @param {string} id
 * @param {boolean} isSet
 */
export const withPin = (pins, kind, id, isSet) =>
  pinsFrom(other => {
    if (other === kind) return including(pins[kind], id, isSet);
    return isSet && pinTraits[other].of === pinTraits[kind].of ? including(pins[other], id, false) : pins[other];
  });

/**
 * @param {Pins} pins
 * @param {Pins} taken
 */
export const pinsWithout = (pins, taken) => pinsFrom(kind => [...new Set(pins[kind]).difference(new Set(taken[kind]))]);
