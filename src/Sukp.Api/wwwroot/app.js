/** @import { Action } from './state/store.js' */
import { dropFiles, paste } from './actions/bringing.js';
import { asProblem } from './api/problem.js';
import { painterOf } from './dom/patch.js';
import { addressOf } from './state/address.js';
import { loaderOf } from './state/loader.js';
import { savedSession, saveSession } from './state/session.js';
import { firstState } from './state/state.js';
import { Store } from './state/store.js';
import { screenOf } from './views/screen.js';

const store = new Store({ ...firstState(addressOf(location.hash)), ...savedSession() }, state => {
  const { tags, lookup } = screenOf(state);
  paint(tags);
  load(lookup);
});
const paint = painterOf(document.body, dispatch);
const load = loaderOf(store);

/**
 * @param {Action} action
 * @param {Event} event
 */
async function dispatch(action, event) {
  const { address } = store.state;
  try {
    await action(store, event);
  } catch (fault) {
    const problem = asProblem(fault);
    if (store.state.address === address) store.report(problem);
  }
}

addEventListener('hashchange', () => store.arrive(addressOf(location.hash)));
addEventListener('pagehide', () => saveSession(store.state));
addEventListener('paste', event => dispatch(paste, event));
addEventListener('dragover', event => event.preventDefault());
addEventListener('drop', event => dispatch(dropFiles, event));
document.body.replaceChildren();
store.refresh();
