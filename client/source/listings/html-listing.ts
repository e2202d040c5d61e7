// nginx's own HTML as a source: under the overlay, and in a folder that has the plain listing only.

import { type Entry, isFolder } from '../../../core/entry.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { entryPath, segmentsOf } from '../../../core/links.ts';
import {
  countHtmlRows,
  isWholeHtmlListing,
  parseHtmlListing,
} from '../../../core/parse-html-listing.ts';
import { Failure, isAbort, isFailure } from '../answers/failure.ts';
import type { Sending } from '../requests/send.ts';
import { urlOf } from '../urls.ts';
import { MAX_LISTING_LENGTH } from './as-listing.ts';
import type { Listing } from './listing.ts';
import { localTimes } from './listing-cache.ts';

/** The server's zone, such as `+05:30`, in the tag that nginx/overlay.conf adds. */
const ZONE = /<script src="[^"]*overlay\.js"[^>]* data-zone="([^"]*)"/;
const MAX_WITNESSES = 3;
const MAX_DESCENT = 3;

function minutesOf(zone = ''): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export const zoneIn = (text: string): string | undefined => ZONE.exec(text)?.[1];

/** Sends a request, and gives a success or throws a Failure. */
export type Ask = (url: string, init: Sending) => Promise<Response>;

/** What is being found out, and how. */
interface Inquiry {
  zone: number;
  ask: Ask;
  credentials: RequestCredentials;
}

/** Undefined where the server refuses. */
function answerTo(
  method: string,
  path: string,
  { ask, credentials }: Inquiry,
): Promise<Response | undefined> {
  const init = { method, credentials, redirect: 'manual', cache: 'no-cache' } as const;
  return ask(urlOf(path), init).catch((error: unknown) =>
    // Without an answer, the times would be hours off.
    isFailure(error, 'offline', 'cutOff', 'busy') || isAbort(error)
      ? Promise.reject(error)
      : undefined,
  );
}

/** Undefined where no file in or below the folder tells. */
async function compareWithFiles(
  path: string,
  entries: Entry[],
  inquiry: Inquiry,
  depth = 0,
): Promise<boolean | undefined> {
  const { zone } = inquiry;
  for (const file of entries.filter((entry) => !isFolder(entry)).slice(0, MAX_WITNESSES)) {
    const answer = await answerTo('HEAD', entryPath(path, file), inquiry);
    const modified = Date.parse(answer?.headers.get('last-modified') ?? '');
    const ahead = Math.ceil((parseHttpDate(file.mtime) - modified) / 60_000);
    if (ahead === zone || ahead === 0) return ahead === zone;
  }
  for (const folder of depth < MAX_DESCENT ? entries.filter(isFolder).slice(0, 2) : []) {
    const inner = entryPath(path, folder);
    const text = (await (await answerTo('GET', inner, inquiry))?.text()) ?? '';
    const found = await compareWithFiles(inner, parseHtmlListing(text), inquiry, depth + 1);
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * The HTML does not tell whether `autoindex_localtime` is on, but a file's Last-Modified does.
 * Credentials are sent only where the folder itself needs them, so that no login box opens.
 */
async function showsLocalTime(
  path: string,
  entries: Entry[],
  zone: number,
  ask: Ask,
): Promise<boolean | undefined> {
  const asStranger = { zone, ask, credentials: 'omit' } as const;
  const found = await compareWithFiles(path, entries, asStranger);
  if (found !== undefined || (await answerTo('HEAD', path, asStranger))) return found;
  return compareWithFiles(path, entries, { zone, ask, credentials: 'same-origin' });
}

export async function readHtmlListing(
  text: string,
  path: string,
  zoneName: string | undefined,
  ask: Ask,
): Promise<Listing> {
  if (text.length > MAX_LISTING_LENGTH) throw new Failure('tooLarge');
  if (!isWholeHtmlListing(text)) throw new Failure('cutOff');
  const entries = parseHtmlListing(text);
  if (entries.length !== countHtmlRows(text)) throw new Failure('notListing');
  const zone = minutesOf(zoneName);
  if (!zone) return { entries };
  const [top] = segmentsOf(path);
  const isLocal = localTimes.get(top) ?? (await showsLocalTime(path, entries, zone, ask));
  if (isLocal !== undefined) localTimes.set(top, isLocal);
  return { entries: isLocal ? parseHtmlListing(text, zone) : entries };
}
