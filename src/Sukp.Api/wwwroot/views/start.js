/** @import { Lookup } from '../state/lookup.js' */
import { bringCells, bringFiles, tryExample, tryHardOne } from '../actions/bringing.js';
import { h } from '../dom/h.js';
import { hashOf } from '../state/address.js';
import { some } from '../words/format.js';
import { button, fileInput, link } from './controls.js';

const introduction =
  'Items earn a profit, and need elements that have a weight. An element that several items share counts once. ' +
  'Bring your tables, with any teams, conflicts and must-haves. You get the best choice, with a proof.';

export const templateLink = () => h('a', { href: 'examples/template.xlsx', download: '' }, 'Download a template');

/** @param {Lookup} lookup */
export function startView({ state }) {
  const unsolved = state.drafts.find(draft => !draft.stored && draft.sources.length > 0);
  const names = unsolved?.sources.map(source => source.name) ?? [];
  return h(
    'section.card.start',
    {},
    h('h1', {}, 'What is worth doing?'),
    h('p.lead', {}, introduction),
    h(
      'label.drop',
      {},
      fileInput(bringFiles, { id: 'file' }),
      h('strong', {}, 'Drop files here, or browse'),
      h('span.hint', {}, 'A workbook, CSV files or JSON. You can paste cells too.'),
    ),
    h('div.chips', {}, button('Paste cells', bringCells('')), templateLink()),
    h(
      'div.chips',
      { role: 'group', 'aria-label': 'Examples' },
      h('span.hint', {}, 'Or try'),
      button('Release plan', tryExample('release-plan.xlsx', 'Release plan.xlsx')),
      button('Café menu', tryExample('menu.csv', 'Café menu.csv')),
      button('A hard one', tryHardOne),
    ),
    unsolved && h('p', {}, link(hashOf('drafts', unsolved.id), `Go on with ${some(names, 2)}`)),
  );
}
