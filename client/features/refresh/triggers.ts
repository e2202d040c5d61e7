import { isOn, state } from '../../browsing/state.ts';

/** Reads the folder again, quietly: a refresh that fails leaves the listing as it is. */
export function refreshSoon(): void {
  if (document.hidden || !isOn('refresh')) return;
  import('../../browsing/refresh.ts')
    .then(({ refreshIfDue }) => refreshIfDue())
    .catch(console.warn);
}

export function startRefreshTriggers(): void {
  addEventListener('focus', refreshSoon);
  document.addEventListener('visibilitychange', refreshSoon);
  // The interval belongs to the folder on show, so it is looked up at every tick.
  let seconds = 0;
  setInterval(() => {
    const { refreshSeconds } = state.config;
    if (!refreshSeconds || ++seconds < refreshSeconds) return;
    seconds = 0;
    refreshSoon();
  }, 1000);
}
