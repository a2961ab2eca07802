/** @import { Schema } from '../api/types.js' */
/** @import { Lookup } from '../state/lookup.js' */
import { show } from '../actions/editing.js';
import { instanceList } from '../api/lists.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { nameOf, time } from '../words/format.js';
import { button, hint, link } from './controls.js';
import { amountColumn, olderButton, table } from './table.js';

/** @param {Lookup} lookup */
export function storedDataView(lookup) {
  const list = lookup.pages('data', instanceList);
  const rows = table(
    [
      { title: 'Name', class: 'name', show: data => link(hashOf('instances', data.id), nameOf(data)) },
      amountColumn('Items', data => data.itemCount),
      amountColumn('Elements', data => data.elementCount, 'roomy'),
      amountColumn('Capacity', data => data.capacity, 'roomy'),
      { title: 'Stored', class: 'number roomy', show: data => time(data.createdAt) },
      { title: 'Change', class: 'actions', show: changers },
    ],
    list?.items ?? [],
  );
  return h(
    'section.card',
    { id: 'stored', tabindex: -1 },
    h('h1', {}, 'Stored data'),
    list && (list.items.length > 0 ? [rows, olderButton(list)] : hint('Nothing is stored yet.')),
  );
}

/** @param {Schema['InstanceSummary']} data */
function changers(data) {
  const name = nameOf(data);
  const open = (/** @type {'rename' | 'deleteData'} */ kind) =>
    show({ dialog: { kind, id: data.id, name }, problem: null });
  return h(
    'div.chips',
    {},
    button('Rename', open('rename'), { 'aria-label': `Rename ${name}` }),
    button('Delete', open('deleteData'), { class: 'danger', 'aria-label': `Delete ${name}` }),
  );
}
