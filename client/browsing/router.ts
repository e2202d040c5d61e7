// The page's own router.

import { t } from '../languages/translate.ts';
import { server } from '../source/backend/server.ts';
import { markClosed } from './ancestors.ts';
import { isPlainClick, isSecondClick } from './clicks.ts';
import { createRouter } from './create-router.ts';
import { focusRow } from './cursor.ts';
import { changeView, folderFlow } from './folder.ts';
import { whenSafeToFollow } from './follow-link.ts';
import { attempt, notify, notifyFailure } from './notify.ts';
import { enterEntry, restorePlace, savePlace, savePlaceOnLeaving } from './places.ts';
import { refreshOrSay } from './refresh.ts';
import { state, store, update } from './state.ts';

/** Has the browser load another page, whatever is under way in this one. */
export function loadPage(url: string): unknown {
  const path = new URL(url, location.href).pathname;
  // Where folders do not open in place, nothing has asked for this one yet.
  const isListed = path.endsWith('/') && !server.can.openInPlace;
  return attempt(() => whenSafeToFollow({ path, isListed }).then(() => location.assign(url)));
}

const router = createRouter({
  store,
  folders: folderFlow,
  opensInPlace: server.can.openInPlace,
  history,
  location,
  places: { enterEntry, savePlace, restorePlace },
  load: loadPage,
  arrive(row) {
    scrollTo(0, 0);
    if (row === undefined) document.querySelector('main')?.focus({ preventScroll: true });
    else focusRow(row);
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
  pushEntry,
  leave,
  replaceExit,
  onReturn,
  offerHeadStart,
  interceptHistory,
} = router;

/** A change of view that Back undoes. */
export const pushView = (changes: Record<string, string>): void =>
  changeView(changes, (url) => pushEntry(url, { overlay: true }));

export function startRouter(): void {
  history.scrollRestoration = 'manual';
  enterEntry();
  restorePlace();
  addEventListener('popstate', router.onHistoryMove);
  savePlaceOnLeaving();
  addEventListener('pageshow', (event) => event.persisted && update({ busy: false }));
  let clickedIn = '';
  document.addEventListener('click', (event) => {
    // The second click of a double click must not act on the folder that the first has opened.
    if (!isSecondClick(event)) clickedIn = state.path;
    else if (clickedIn !== state.path) event.preventDefault();
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[data-folder]');
    if (!link || event.defaultPrevented || !isPlainClick(event)) return;
    event.preventDefault();
    openFolder(link.pathname, event.detail === 0);
  });
}
