import { lastRefresh, refresh } from '../../browsing/refresh.ts';
import { state } from '../../browsing/state.ts';

let isReading = false;

/** nginx reads every entry for a refresh, so a folder of 5,000 entries waits 5 seconds between two. */
export async function refreshIfDue(): Promise<void> {
  const { listing, path } = state;
  const { length } = listing.entries;
  const rest = length > 1000 ? length : 0;
  const isResting = path === lastRefresh.path && performance.now() - lastRefresh.time < rest;
  if (isReading || isResting) return;
  isReading = true;
  await refresh().finally(() => {
    isReading = false;
  });
}
