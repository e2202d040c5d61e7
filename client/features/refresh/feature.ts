import { onReturn } from '../../browsing/router.ts';
import { configOf } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { isOn } from '../../listing/slots.ts';
import { refreshIfDue } from './refresh-if-due.ts';
import { SETTINGS } from './settings.ts';

/** Reads the folder again, quietly: a refresh that fails leaves the listing as it is. */
function refreshSoon(): void {
  if (document.hidden || !isOn('refresh')) return;
  refreshIfDue().catch(console.warn);
}

function start(): void {
  onReturn(refreshSoon);
  addEventListener('focus', refreshSoon);
  document.addEventListener('visibilitychange', refreshSoon);
  // The interval belongs to the folder on show, so it is looked up at every tick.
  let seconds = 0;
  setInterval(() => {
    const { refreshSeconds } = configOf(SETTINGS);
    if (!refreshSeconds || ++seconds < refreshSeconds) return;
    seconds = 0;
    refreshSoon();
  }, 1000);
}

export const refresh: Feature = { switch: 'refresh', settings: SETTINGS, start };
