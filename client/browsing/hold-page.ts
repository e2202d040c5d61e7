// Keeps the page from being left while a transfer lives in it.
import { backend } from '../source/backend/backend.ts';
import { isPlainClick } from './clicks.ts';
import { enterFolder, loadPage, replaceExit } from './router.ts';

/** Folders that have another page than this one, and were shown here for a transfer's sake. */
export const borrowed = new Set<string>();

const holders = new Map<unknown, 'quietly' | undefined>();

/** What needs a page of its own gets a tab. If the browser forbids that, it asks before leaving. */
function openAside(url: string): void {
  const tab = open(url);
  if (tab) tab.opener = null;
  else loadPage(url);
}

async function stay(url: string): Promise<void> {
  const listing = /^\/(?:.*\/)?$/.test(url) && (await backend.list(url).catch(() => undefined));
  if (!listing) return openAside(url);
  borrowed.add(url);
  await enterFolder(url, listing);
  scrollTo(0, 0);
}

function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]:not([download])');
  if (!link?.protocol.startsWith('http') || event.defaultPrevented || !isPlainClick(event)) return;
  event.preventDefault();
  openAside(link.href);
}

function askFirst(event: Event): void {
  if ([...holders.values()].includes(undefined)) event.preventDefault();
}

/** Says whether `holder` has a transfer running. For one that holds `quietly`, the tab closes unasked. */
export function holdPage(holder: unknown, isHolding: boolean, how?: 'quietly'): void {
  if (isHolding) holders.set(holder, how);
  else holders.delete(holder);
  const change = holders.size ? 'addEventListener' : 'removeEventListener';
  window[change]('beforeunload', askFirst);
  // After the router's and the features' listeners, and before the one that holds a click back.
  document[change]('click', onClick as EventListener);
  replaceExit(holders.size ? stay : undefined);
}
