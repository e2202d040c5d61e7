import { notifyFailure } from '../../browsing/notify.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { onReturn } from '../../browsing/router.ts';
import { configOf } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { isOn } from '../../listing/slots.ts';
import { refreshIfDue } from './refresh-if-due.ts';
import { SETTINGS } from './settings.ts';

function refreshSoon(): void {
  if (document.hidden || !isOn('refresh')) return;
  refreshIfDue().catch((error: unknown) => notifyFailure(error, refreshOrSay));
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
