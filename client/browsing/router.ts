// The page's own router.

import { server } from '../source/backend/server.ts';
import { t } from '../ui/messages.ts';
import { markClosed } from './ancestors.ts';
import { isPlainClick, isSecondClick } from './clicks.ts';
import { createRouter } from './create-router.ts';
import { focusName } from './focus-name.ts';
import { changeView, folderFlow } from './folder.ts';
import { whenSafeToFollow } from './follow-link.ts';
import { shownEntry } from './history/entry.ts';
import {
  arrival,
  enterEntry,
  goBack,
  type Layer,
  pushLayer,
  startHistory,
} from './history/history.ts';
import { keepPlaces, restorePlace } from './history/places.ts';
import { pushSettled, settleView } from './history/settle-view.ts';
import { attempt, notify, notifyFailure } from './notify.ts';
import { folderPane } from './pane.ts';
import { refreshOrSay } from './refresh.ts';
import { state, store, update } from './state.ts';
import type { Changes } from './view.ts';

/** Has the browser load another page, whatever is under way in this one. */
export function loadPage(url: string): unknown {
  const path = new URL(url, location.href).pathname;
  // Where folders do not open in place, nothing has asked for this one yet.
  const isListed = path.endsWith('/') && !server.can.openInPlace;
  return attempt(() => whenSafeToFollow({ path, isListed }).then(() => location.assign(url)));
}

/** `?at=NAME` marks a row, as the link to a search result's folder does. */
function showMarked(): void {
  const name = state.view.query.get('at');
  if (name) void focusName(folderPane, name);
}

const router = createRouter({
  store,
  folders: folderFlow,
  opensInPlace: server.can.openInPlace,
  entries: { push: pushSettled, enter: enterEntry, settle: settleView, restorePlace },
  location,
  load: loadPage,
  arrive(row) {
    scrollTo(0, 0);
    if (row === undefined) document.querySelector('main')?.focus({ preventScroll: true });
    else folderPane.cursor.focusRow(row);
    showMarked();
  },
  onClosed(path) {
    markClosed(path);
    notify(t('notListed'));
  },
  onGone: refreshOrSay,
  notifyFailure,
});

export const {
  openFolder,
  enterFolder,
  leave,
  replaceExit,
  onReturn,
  offerHeadStart,
  interceptHistory,
} = router;

/** A change of view that Back undoes. */
export const pushView = (changes: Changes, layer: Layer): void =>
  void changeView(changes, (url) => pushLayer(url, layer));

/** Ends the layer that these keys of the query have laid over the rows: as Back would, if this page opened it. */
export function leaveLayer(...keys: string[]): void {
  const { depth } = shownEntry();
  if (depth) goBack(depth);
  else void changeView(Object.fromEntries(keys.map((key) => [key, ''])));
}

/** After Back from another page, the browser shows this one as it was, or loads it from its cache. */
function refreshAfterReturn(): void {
  const { type, transferSize } = arrival() ?? {};
  if (type === 'back_forward' && !transferSize) void refreshOrSay();
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    update({ busy: false });
    void refreshOrSay();
  });
}

export function startRouter(): void {
  startHistory(router.onHistoryMove);
  settleView();
  keepPlaces();
  if (!restorePlace()) showMarked();
  refreshAfterReturn();
  let clickedIn = '';
  document.addEventListener('click', (event) => {
    // The second click of a double click must not act on the folder that the first has opened.
    if (!isSecondClick(event)) clickedIn = state.path;
    else if (clickedIn !== state.path) event.preventDefault();
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[data-folder]');
    if (!link || event.defaultPrevented || !isPlainClick(event)) return;
    event.preventDefault();
    void openFolder(link.pathname, event.detail === 0, link.search);
  });
}
