/** @import { List } from '../api/lists.js' */
/** @import { Query } from '../api/queries.js' */
/** @import { State } from './state.js' */

/** @param {Query<any>} query */
export const slotOf = query => query.slot ?? query.key;

/** Finds replies in a state, and notes what was looked for: that is what the screen needs. */
export class Lookup {
  /** @type {Query<any>[]} */
  needs = [];

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  /**
   * The reply to exactly this query.
   * @template T
   * @param {Query<T>} query
   */
  get(query) {
    const value = this.latest(query);
    return this.#replyTo(query) ? value : undefined;
  }

  /**
   * Until that has come, the reply that it will replace.
   * @template T
   * @param {Query<T>} query
   */
  latest(query) {
    this.needs.push(query);
    return /** @type {T | undefined} */ (this.state.replies.get(slotOf(query))?.value);
  }

  /**
   * A list's first page, and as many older ones as were asked for.
   * @template T
   * @param {string} name
   * @param {List<T>} list
   */
  pages(name, list) {
    let page = this.get(list());
    if (!page) return undefined;

    const items = [...page.items];
    for (let older = this.state.visit.olderPages[name] ?? 0; older > 0 && page?.nextCursor; older--) {
      page = this.get(list(page.nextCursor));
      items.push(...(page?.items ?? []));
    }
    return { name, items, hasMore: page?.nextCursor !== null };
  }

  get problems() {
    return this.needs.flatMap(query => this.#replyTo(query)?.problem ?? []);
  }

  get isComplete() {
    return this.needs.every(query => this.#replyTo(query));
  }

  /** @param {Query<any>} query */
  #replyTo(query) {
    const reply = this.state.replies.get(slotOf(query));
    return reply?.key === query.key ? reply : undefined;
  }
}
