// Keeps the listing up to date during an upload. A listing is fetched only when at least as many
// bytes have been sent since the last one, so many small files do not cost the square of their number.
import { refreshOrSay } from '../../browsing/refresh.ts';
import { state } from '../../browsing/state.ts';

/** About what a listing takes for an entry, and a request for its headers. */
const [ENTRY_BYTES, REQUEST_BYTES] = [100, 400];
const DELAY_MILLISECONDS = 400;

let sentSince = 0;
let isDue = false;

function refreshSoon(): void {
  if (isDue || !sentSince) return;
  isDue = true;
  setTimeout(() => {
    [isDue, sentSince] = [false, 0];
    void refreshOrSay();
  }, DELAY_MILLISECONDS);
}

export function noteArrival(bytes: number): void {
  sentSince += bytes + REQUEST_BYTES;
  if (sentSince >= ENTRY_BYTES * state.listing.entries.length) refreshSoon();
}

/** Call it when nothing is left to send. */
export const showAllArrivals = refreshSoon;
