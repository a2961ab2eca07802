/** @import { Action } from '../state/store.js' */
/** @import { Props, Tag } from './h.js' */

/** @typedef {{ node: Element | Text, key: string, props: Props, children: Drawn[] }} Drawn */
/** @typedef {(action: Action, event: Event) => void} Dispatch */

const svg = 'http://www.w3.org/2000/svg';

// The user changes these too, so they are compared with the element and not with the last drawing.
const liveProps = ['value', 'checked'];

/**
 * Makes a function that brings the root in line with a description. It keeps every element that it can, and so the
 * focus, the caret and the scrolling.
 * @param {Element} root
 * @param {Dispatch} dispatch
 */
export function painterOf(root, dispatch) {
  /** @type {Drawn[]} */
  let drawn = [];

  /** @param {Tag[]} tags */
  return tags => {
    const refuges = refugesOf(document.activeElement);
    drawn = patchChildren(root, drawn, tags, dispatch);
    for (const dialog of root.querySelectorAll('dialog')) if (!dialog.open) dialog.showModal();
    if (document.activeElement === document.body)
      refuges.find(refuge => refuge.isConnected)?.focus({ preventScroll: true });
  };
}

/**
 * Where the focus goes if its element does: to the nearest region that is still there.
 * @param {Element | null | undefined} element
 * @returns {HTMLElement[]}
 */
function refugesOf(element) {
  const region = element?.parentElement?.closest('[tabindex="-1"]');
  return region instanceof HTMLElement ? [region, ...refugesOf(region)] : [];
}

/**
 * @param {Element} parent
 * @param {Drawn[]} before
 * @param {(Tag | string)[]} wanted
 * @param {Dispatch} dispatch
 * @returns {Drawn[]}
 */
function patchChildren(parent, before, wanted, dispatch) {
  const spare = Map.groupBy(before, child => child.key);
  const after = wanted.map(child => {
    const key = typeof child === 'string' ? 'text' : `${child.tag} ${child.props.key}`;
    return patch(
      spare.get(key)?.shift() ?? { node: create(parent, child), key, props: {}, children: [] },
      child,
      dispatch,
    );
  });
  for (const { node } of [...spare.values()].flat()) {
    // Closing gives the focus back to what opened it.
    if (node instanceof HTMLDialogElement) node.close();
    node.remove();
  }

  let next = parent.firstChild;
  for (const { node } of after) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
  return after;
}

/**
 * @param {Element} parent
 * @param {Tag | string} child
 */
function create(parent, child) {
  if (typeof child === 'string') return new Text();
  const isSvg = child.tag === 'svg' || parent.namespaceURI === svg;
  return isSvg ? document.createElementNS(svg, child.tag) : document.createElement(child.tag);
}

/**
 * @param {Drawn} drawn
 * @param {Tag | string} wanted
 * @param {Dispatch} dispatch
 * @returns {Drawn}
 */
function patch(drawn, wanted, dispatch) {
  const { node } = drawn;
  if (typeof wanted === 'string' || node instanceof Text) {
    if (node.nodeValue !== wanted) node.nodeValue = `${wanted}`;
    return drawn;
  }

  const { props } = wanted;
  for (const name of Object.keys({ ...drawn.props, ...props })) {
    if (name !== 'key' && !liveProps.includes(name) && props[name] !== drawn.props[name])
      set(node, name, props[name], dispatch);
  }
  const children = patchChildren(node, drawn.children, wanted.children, dispatch);
  for (const name of liveProps) {
    if (name in props && (Reflect.get(node, name) !== props[name] || !(name in drawn.props)))
      Reflect.set(node, name, props[name]);
  }
  return { ...drawn, props, children };
}

/** @param {Element} element The focus alone would not scroll to what is only just in view. */
function takeFocus(element) {
  if (element instanceof HTMLElement) element.focus();
  element.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {Props[string]} value
 * @param {Dispatch} dispatch
 */
function set(element, name, value, dispatch) {
  if (name.startsWith('on'))
    Reflect.set(
      element,
      name,
      typeof value === 'function' ? (/** @type {Event} */ event) => dispatch(value, event) : null,
    );
  else if (name === 'reveal') requestAnimationFrame(() => element.scrollIntoView({ block: 'nearest' }));
  else if (name === 'focus') queueMicrotask(() => value && takeFocus(element));
  else if (value == null || (value === false && !name.startsWith('aria-'))) element.removeAttribute(name);
  else element.setAttribute(name, `${value}`);
}
