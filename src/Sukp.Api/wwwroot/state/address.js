const views = /** @type {const} */ ([
  'start',
  'drafts',
  'instances',
  'runs',
  'curves',
  'explanations',
  'shortlists',
  'experiments',
]);

/** @typedef {{ view: (typeof views)[number], id: string }} Address With no id, a view is the list of its kind. */

/**
 * @param {string} hash
 * @returns {Address}
 */
export function addressOf(hash) {
  const [, name, id = ''] = hash.split('/');
  const view = views.find(known => known === name);
  return view ? { view, id } : { view: 'start', id: '' };
}

/**
 * @param {Address['view']} view
 * @param {string} [id]
 */
export const hashOf = (view, id) => (view === 'start' ? '#/' : `#/${view}${id ? `/${id}` : ''}`);
