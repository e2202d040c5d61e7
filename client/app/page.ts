// Step two: all of the page but its first screen, its viewers and its large libraries.

// The first screen imports these on demand.
import { heedOtherTabs } from '../browsing/history/other-tabs.ts';
import { guardComposing } from './guard-composing.ts';
import '../listing/no-rows/no-rows.ts';
import '../browsing/fetch-to-show.ts';
import './read-embedded.ts';
// So does code that also runs without a page.
import '../source/bytes/codecs/in-worker.ts';

import { afterPaint, configOfVisit } from '../browsing/folder.ts';
import { enterEntry } from '../browsing/history/history.ts';
import { startRouter } from '../browsing/router.ts';
import { state, update } from '../browsing/state.ts';
import { readView } from '../browsing/view.ts';
import { startKeyboard } from '../listing/keyboard.ts';
import { followWith } from '../listing/row-window.ts';
import { ScrollFollower } from '../listing/scroll-follower.ts';
import { hasFeatures, installFeatures, startFeatures } from '../listing/slots.ts';
import { FEATURES } from './features.ts';
import { guardRequests } from './guard-requests.ts';
import { refreshKeptFiles } from './refresh-head.ts';
import { watchHead } from './reload-head.ts';
import { takeOverRequests } from './take-over-requests.ts';

// The first screen may need a request before it can draw.
takeOverRequests();

export { reloadHead } from './reload-head.ts';

export function install(): void {
  // A draw may need the entry's ids.
  enterEntry();
  heedOtherTabs();
  followWith((pane, container, redraw) => new ScrollFollower(pane, container, redraw));
  installFeatures(FEATURES);
}

/** Call it once a folder is on show. */
export function start(): void {
  if (!hasFeatures()) {
    install();
    const config = configOfVisit(state.path, state.listing);
    update({ config, view: readView(location.search, config), isOpening: false });
  }
  guardComposing();
  startRouter();
  startKeyboard();
  startFeatures();
  guardRequests();
  watchHead();
  afterPaint(refreshKeptFiles);
}
