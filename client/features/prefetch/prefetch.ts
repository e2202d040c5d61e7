// Fetches the folder that the pointer, a finger or the focus rests on, so that it opens at once.

import { firstRows } from '../../browsing/arrangement.ts';
import { configFor } from '../../browsing/config/config.ts';
import type { HeadStart } from '../../browsing/create-router.ts';
import { showFailure } from '../../browsing/folder.ts';
import { goBack } from '../../browsing/history/history.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import { refreshOrSay, renew } from '../../browsing/refresh.ts';
import { offerHeadStart } from '../../browsing/router.ts';
import { configOf, state } from '../../browsing/state.ts';
import { isFailure, isInterruption, statusOf } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import type { Listing } from '../../source/listings/listing.ts';
import { queue } from '../../source/requests/request.ts';
import { savesData } from '../../source/requests/saves-data.ts';
import { SETTINGS } from './settings.ts';

const REST_MILLISECONDS = 50;
const FRESH_MILLISECONDS = 5000;
/** About 5,000 entries. Reading more would make the page stutter for a mere hover. */
const MAX_BYTES = 500_000;
/** After so many refusals in a row, the site is taken to need a login everywhere. */
const MAX_REFUSALS = 3;
/** So many guesses may be wrong within the time, which leaves most of a mirror's allowance to clicks. */
const RATION = { guesses: 4, milliseconds: 20_000 };

let ahead: { path: string; listing: Promise<Listing | undefined>; at: number } | undefined;
/** Too large, or closed to a visitor without a login. */
const hopeless = new Set<string>();
let refusals = 0;
/** When each guess was made that no click has followed. */
let guesses: number[] = [];
/** Only the latest wish counts. */
let timer: number | undefined;

const freshFor = (path: string) =>
  ahead?.path === path && performance.now() - ahead.at < FRESH_MILLISECONDS
    ? ahead.listing
    : undefined;

/** Takes the step back first. After a reload, Back would stay in the new page, which is not ours. */
function loadAnew(path: string): void {
  addEventListener('popstate', () => location.assign(path), { once: true });
  goBack();
}

/** The stand-in is on show, and the true answer has not come. */
function takeBack(path: string, error: unknown): unknown {
  if (isInterruption(error)) return notifyFailure(error, refreshOrSay);
  return isFailure(error, 'gone') ? showFailure(path, error) : loadAnew(path);
}

/** Hands out what was fetched ahead, once. It is only a stand-in until the true answer has come. */
function headStart(path: string, fetched: Promise<Listing>): HeadStart {
  timer = undefined;
  const early = freshFor(path)?.then((listing) => listing ?? fetched) ?? fetched;
  if (freshFor(path)) guesses.pop();
  if (ahead) ahead.path = '';
  return {
    listing: Promise.race([fetched, early]),
    afterShow: (shown) =>
      fetched.then(
        (listing): unknown => listing === shown || renew(path, listing),
        (error: unknown) => path === state.path && takeBack(path, error),
      ),
  };
}

/** Without credentials no login box can open. */
async function fetchAhead(path: string): Promise<Listing | undefined> {
  const options = {
    isToShow: true,
    credentials: 'omit',
    priority: 'ahead',
    maxBytes: MAX_BYTES,
  } as const;
  try {
    const listing = await backend.list(path, { ...firstRows(path, ''), ...options });
    refusals = 0;
    return listing;
  } catch (error) {
    if (isInterruption(error)) return undefined;
    hopeless.add(path);
    if (isFailure(error, 'loginExpired') || statusOf(error) >= 400) refusals++;
    return undefined;
  }
}

function prefetchAfter(delay: number, { target }: Event): void {
  timer = undefined;
  const path = (target as Element).closest?.<HTMLAnchorElement>('a[data-folder]')?.pathname;
  if (!path || hopeless.has(path) || refusals >= MAX_REFUSALS || queue.hasBeenRefused()) return;
  const isWanted = configOf(SETTINGS).prefetch && configOf(SETTINGS, configFor(path)).prefetch;
  if (savesData() || !isWanted) return;
  const own = window.setTimeout(async () => {
    // nginx reads a folder to its end even for a client that has gone, so none is called off.
    await ahead?.listing;
    const at = performance.now();
    guesses = guesses.filter((time) => at - time < RATION.milliseconds);
    if (timer !== own || freshFor(path) || guesses.length >= RATION.guesses) return;
    guesses.push(at);
    ahead = { path, listing: fetchAhead(path), at };
  }, delay);
  timer = own;
}

export function startPrefetching(): void {
  offerHeadStart(headStart);
  document.addEventListener('pointerover', (event) =>
    prefetchAfter(event.pointerType === 'mouse' ? REST_MILLISECONDS : 0, event),
  );
  document.addEventListener('focusin', (event) => {
    if ((event.target as Element).matches(':focus-visible'))
      prefetchAfter(REST_MILLISECONDS, event);
  });
}
