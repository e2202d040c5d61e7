import { drawWith, setQuietly, state, update } from '../browsing/state.ts';
import { isFailure } from '../source/answers/failure.ts';
import { CodeGone, loadCodeWith } from '../source/requests/load-code.ts';
import { loadElement } from '../source/requests/load-element.ts';
import { onWaiting, watchForReturn } from '../source/requests/request.ts';
import { drawAlerts } from './alerts.ts';

function outdated(): Error {
  setQuietly({ isOutdated: true });
  drawAlerts();
  return new CodeGone();
}

/** From here on code passes the request queue, and the page says what it waits for. */
export function takeOverRequests(): void {
  loadCodeWith((url, load) =>
    loadElement(url, { kind: 'code' }, load).catch((error: unknown) => {
      throw isFailure(error, 'gone') ? outdated() : error;
    }),
  );
  // All that can have failed so far is the loading of this very code.
  setQuietly({ failure: undefined });
  drawWith(drawAlerts);
  // A job may say that it is waiting, too.
  onWaiting(() => (state.rows ? update() : drawAlerts()));
  watchForReturn();
}
