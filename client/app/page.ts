// Step two: all of the page but its first screen, its viewers and its large libraries.

// The first screen imports these on demand.
import '../listing/no-rows/no-rows.ts';
import '../listing/scroll-follower.ts';
import '../source/listings/html-listing.ts';
// So does code that also runs without a page.
import '../source/bytes/codecs/in-worker.ts';

import { configOfVisit } from '../browsing/folder.ts';
import { startRouter } from '../browsing/router.ts';
import { state, update } from '../browsing/state.ts';
import { readView } from '../browsing/view.ts';
import { startKeyboard } from '../listing/keyboard.ts';
import { hasFeatures, installFeatures, startFeatures } from '../listing/slots.ts';
import { FEATURES } from './features.ts';
import { guardRequests } from './guard-requests.ts';

export const install = (): void => installFeatures(FEATURES);

/** Call it once a folder is on show. */
export function start(): void {
  if (!hasFeatures()) {
    install();
    const config = configOfVisit(state.path, state.listing);
    update({ config, view: readView(location.search, config), isOpening: false });
  }
  startRouter();
  startKeyboard();
  startFeatures();
  guardRequests();
}
