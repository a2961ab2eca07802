/** @import { Child, Props } from '../dom/h.js' */
/** @import { Action } from '../state/store.js' */
import { h } from '../dom/h.js';

/** @param {Event} [event] The second click of a double click would land on whatever is there by then. */
const isRepeat = event => event instanceof MouseEvent && event.detail > 1;

/** @type {(action: Action) => Action} */
const onFirstClick = action => (store, event) => (isRepeat(event) ? undefined : action(store, event));

/** @type {(actionFor: (value: string) => Action) => Action} */
const withValue = actionFor => (store, event) => actionFor(Reflect.get(event?.target ?? {}, 'value'))(store, event);

/**
 * @param {string} label
 * @param {Action} action
 * @param {Props} [props]
 */
export const button = (label, action, props) =>
  h('button', { type: 'button', key: label, onclick: onFirstClick(action), ...props }, label);

/**
 * @param {string} href
 * @param {string} text
 */
export const link = (href, text) => h('a', { href }, text);

/**
 * @param {Props} props
 * @param {Action} submit
 * @param {(Child | Child[])[]} children
 */
export function form(props, submit, ...children) {
  /** @type {Action} */
  const onsubmit = (store, event) => {
    event?.preventDefault();
    return submit(store, event);
  };
  return h('form', { ...props, onsubmit }, ...children);
}

/**
 * @param {string} label
 * @param {Props} [props]
 */
export function submitButton(label, props) {
  /** @type {Action} */
  const onclick = (_, event) => (isRepeat(event) ? event?.preventDefault() : undefined);
  return h('button.primary', { type: 'submit', onclick, ...props }, label);
}

/**
 * @param {string} value
 * @param {(value: string) => Action} change
 * @param {Props} [props]
 */
export const input = (value, change, props) =>
  h('input', { value, oninput: withValue(change), autocomplete: 'off', ...props });

/**
 * @param {string} value
 * @param {(value: string) => Action} change
 * @param {Props} [props]
 */
export const textArea = (value, change, props) =>
  h('textarea', { value, oninput: withValue(change), rows: 6, wrap: 'off', ...props });

/**
 * @param {string} label
 * @param {Child} control
 * @param {Child} [hint]
 */
export const field = (label, control, hint) =>
  h('div.field', { key: label }, h('label', {}, h('span', {}, label), control), hint && h('p.hint', {}, hint));

/** @param {Record<string, string>} labels By value. */
export const options = labels =>
  Object.entries(labels).map(([value, label]) => h('option', { key: value, value }, label));

/**
 * @template {string} Value
 * @param {Value} value
 * @param {Child[]} entries
 * @param {(value: Value) => Action} change
 * @param {Props} [props]
 */
export const menu = (value, entries, change, props) =>
  h('select', { value, onchange: withValue(chosen => change(/** @type {Value} */ (chosen))), ...props }, entries);

/**
 * @param {boolean} checked
 * @param {(checked: boolean) => Action} change
 * @param {Props} [props]
 */
export const checkbox = (checked, change, props) =>
  h('input', { type: 'checkbox', checked, onchange: change(!checked), ...props });

/**
 * @param {(files: File[]) => Action} take
 * @param {Props} props
 */
export function fileInput(take, props) {
  /** @type {Action} */
  function onchange(store, event) {
    if (!(event?.target instanceof HTMLInputElement)) return undefined;
    const files = [...(event.target.files ?? [])];
    // So that the same file can be chosen again.
    event.target.value = '';
    return files.length > 0 ? take(files)(store) : undefined;
  }
  return h('input.unseen', { type: 'file', multiple: true, onchange, ...props });
}

/**
 * @param {string} label
 * @param {(files: File[]) => Action} take
 * @param {string} id
 */
export const fileButton = (label, take, id) => h('label.button', { key: id }, fileInput(take, { id }), label);

/**
 * @param {string} text
 * @param {string} [tone]
 */
export const badge = (text, tone) => h('span.status', { class: tone }, text);

/** @param {number} share */
export const progressBar = share => h('progress', { max: 1, value: share, 'aria-label': 'Progress' });

/** @param {string} text */
export const hint = text => h('p.hint', {}, text);
