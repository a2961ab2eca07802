/** @import { Action } from '../state/store.js' */

/** @typedef {Record<string, string | number | boolean | null | undefined | Action>} Props */
/** @typedef {{ tag: string, props: Props, children: (Tag | string)[] }} Tag */
/** @typedef {Tag | string | false | null | undefined} Child */

/**
 * Describes an element. A string among its children is only ever text, never markup.
 * @param {string} selector A tag with its classes, such as "p.hint".
 * @param {Props} props Attributes, and actions under names such as "onclick".
 * A new value of "reveal" scrolls to it, and one of "focus" gives it the focus.
 * @param {(Child | Child[])[]} children
 * @returns {Tag}
 */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  const names = [...classes, props.class].filter(Boolean).join(' ');
  return {
    tag,
    props: { ...props, key: props.key ?? props.id ?? selector, class: names || null },
    children: children.flat().flatMap(child => child || []),
  };
}
