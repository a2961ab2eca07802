/** @import { Problem } from '../api/problem.js' */
/** @import { Data } from '../api/queries.js' */
/** @import { Address } from './address.js' */
/** @import { DecimalMark } from './amounts.js' */
/** @import { Draft, Source } from './draft.js' */
/** @import { Question } from './question.js' */

/**
 * All that the screen is drawn from. It is replaced, never changed.
 * @typedef {object} State
 * @property {Address} address
 * @property {Visit} visit
 * @property {Draft[]} drafts The newest first.
 * @property {Started[]} started What this tab has set going, and so may stop.
 * @property {{ seconds: string, threads: string }} effort
 * @property {ExperimentForm} experiment
 * @property {Map<string, Reply>} replies By their queries' slots.
 * @property {number} edition Raised to have every reply fetched again.
 * @property {'wanted' | 'refused' | 'declined' | null} key Where the request for a key stands.
 */

/**
 * What lasts only while the address stays the same.
 * @typedef {object} Visit
 * @property {Question | null} edit The question in the form, once it was touched.
 * @property {string} capacityAside What the form keeps beside a curve, which asks for no capacity.
 * @property {{ signature: string, done: Promise<void> } | null} asking What is on its way to the service.
 * @property {Sent | null} sent How the last question was put.
 * @property {Problem | null} problem
 * @property {string | null} notice
 * @property {'doubt' | 'onward' | null} lead Where the focus may be taken: to a doubt, or on to the form once none is
 * left. Nowhere while the user is editing.
 * @property {string | null} takenBack The id of a choice whose doubt is to come next.
 * @property {{ tab: string, find: string, first: number }} table
 * @property {{ items: string[], elements: string[], limit: 'atMost' | 'atLeast', count: string }} selection
 * @property {Record<string, number>} olderPages How many more pages each list shows.
 * @property {{ kind: 'rename' | 'deleteData' | 'deleteExperiment', id: string, name: string } | null} dialog
 */

/**
 * @typedef {object} ExperimentForm
 * @property {string} name
 * @property {string[]} instanceIds
 * @property {{ source: Source, capacity: string, mark: DecimalMark }[]} waiting Files that still need a capacity.
 * @property {string[]} algorithms
 * @property {string} repetitions
 * @property {string} seconds
 */

/** @typedef {{ view: 'runs' | 'curves', data: Data } & Pick<Question, 'serveAll' | 'rules'>} Sent */
/** @typedef {{ id: string, signature: string }} Started */
/** @typedef {{ key: string, value?: unknown, problem?: Problem }} Reply */

/** @returns {Visit} */
export const newVisit = () => ({
  edit: null,
  capacityAside: '',
  asking: null,
  sent: null,
  problem: null,
  notice: null,
  lead: 'doubt',
  takenBack: null,
  table: { tab: '', find: '', first: 0 },
  selection: { items: [], elements: [], limit: 'atMost', count: '1' },
  olderPages: {},
  dialog: null,
});

/** @param {Visit} visit The last question, if it took no search to see that it has no answer. */
export const refusalOf = ({ sent, problem }) =>
  sent && problem?.code === 'infeasible' ? { ...sent, conflict: problem.conflict } : null;

/**
 * @param {Address} address
 * @returns {State}
 */
export const firstState = address => ({
  address,
  visit: newVisit(),
  drafts: [],
  started: [],
  effort: { seconds: '10', threads: '1' },
  experiment: {
    name: '',
    instanceIds: [],
    waiting: [],
    algorithms: ['mlcsbo-tabu', 'mlcsbo', 'random-03'],
    repetitions: '5',
    seconds: '0.5',
  },
  replies: new Map(),
  edition: 0,
  key: null,
});

/**
 * The list with the entry in it, or not in it.
 * @param {string[]} list
 * @param {string} entry
 * @param {boolean} isIn
 */
export const including = (list, entry, isIn) => [...list.filter(other => other !== entry), ...(isIn ? [entry] : [])];
