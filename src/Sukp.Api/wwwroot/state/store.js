/** @import { Problem } from '../api/problem.js' */
/** @import { Address } from './address.js' */
/** @import { Reply, State, Visit } from './state.js' */
import { hasKey } from '../api/http.js';
import { hashOf } from './address.js';
import { newVisit } from './state.js';

/** @typedef {(store: Store, event?: Event) => void | Promise<unknown>} Action What the user can set off. */

/**
 * What is taken along to another address.
 * @typedef {object} Luggage
 * @property {Partial<Visit>} [visit]
 * @property {Record<string, unknown>} [known] Replies by their queries' keys, which spare the user an empty screen.
 */

/** Holds the state, and tells of each change. */
export class Store {
  #state;
  #onChange;

  /**
   * @param {State} state
   * @param {(state: State) => void} onChange
   */
  constructor(state, onChange) {
    this.#state = state;
    this.#onChange = onChange;
  }

  get state() {
    return this.#state;
  }

  /** @param {Partial<State>} change */
  set(change) {
    this.#state = { ...this.#state, ...change };
    this.#onChange(this.#state);
  }

  /** @param {Partial<Visit>} change */
  setVisit(change) {
    this.set({ visit: { ...this.#state.visit, ...change } });
  }

  /**
   * @param {string} slot
   * @param {Reply} reply
   */
  keep(slot, reply) {
    this.set({ replies: new Map(this.#state.replies).set(slot, reply), ...this.#keyAfter(reply.problem) });
  }

  /** @param {Problem} problem */
  report(problem) {
    this.set({ visit: { ...this.#state.visit, problem }, ...this.#keyAfter(problem) });
  }

  refresh() {
    this.set({ edition: this.#state.edition + 1 });
  }

  /**
   * @param {Address} address
   * @param {Luggage} [luggage]
   */
  go(address, luggage) {
    history.pushState(null, '', hashOf(address.view, address.id));
    this.arrive(address, luggage);
  }

  /**
   * @param {Address} address
   * @param {Luggage} [luggage]
   */
  arrive(address, { visit, known = {} } = {}) {
    const replies = new Map(this.#state.replies);
    for (const [key, value] of Object.entries(known)) replies.set(key, { key, value });
    const key = this.#state.key === 'declined' ? null : this.#state.key;
    this.set({ address, key, replies, visit: { ...newVisit(), ...visit } });
  }

  /**
   * @param {Problem} [problem]
   * @returns {Partial<State>}
   */
  #keyAfter(problem) {
    return problem?.code === 'unauthorized' && !this.#state.key ? { key: hasKey() ? 'refused' : 'wanted' } : {};
  }
}
