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
import { request } from '../requests/request.ts';
import { urlOf } from '../urls.ts';
import { MAX_LISTING_LENGTH } from './parse-listing.ts';

/** The server's zone, such as `+05:30`, in the tag that nginx/overlay.conf adds. */
const ZONE = /<script src="[^"]*overlay\.js"[^>]* data-zone="([^"]*)"/;
const MAX_WITNESSES = 3;
const MAX_DESCENT = 3;

function minutesOf(zone = ''): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

async function ask(
  path: string,
  init: Pick<RequestInit, 'method' | 'credentials'>,
): Promise<Response | undefined> {
  const kind = path.endsWith('/') ? 'listing' : 'file';
  const options = { kind, redirect: 'manual', cache: 'no-cache', ...init } as const;
  return request(urlOf(path), options, (answer) => answer).catch((error: unknown) =>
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
  zone: number,
  credentials: RequestCredentials,
  depth = 0,
): Promise<boolean | undefined> {
  for (const file of entries.filter((entry) => !isFolder(entry)).slice(0, MAX_WITNESSES)) {
    const answer = await ask(entryPath(path, file), { method: 'HEAD', credentials });
    const modified = Date.parse(answer?.headers.get('last-modified') ?? '');
    const ahead = Math.ceil((parseHttpDate(file.mtime) - modified) / 60_000);
    if (ahead === zone || ahead === 0) return ahead === zone;
  }
  for (const folder of depth < MAX_DESCENT ? entries.filter(isFolder).slice(0, 2) : []) {
    const inner = entryPath(path, folder);
    const text = (await (await ask(inner, { credentials }))?.text()) ?? '';
    const found = await compareWithFiles(
      inner,
      parseHtmlListing(text),
      zone,
      credentials,
      depth + 1,
    );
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
): Promise<boolean | undefined> {
  const found = await compareWithFiles(path, entries, zone, 'omit');
  if (found !== undefined || (await ask(path, { method: 'HEAD', credentials: 'omit' })))
    return found;
  return compareWithFiles(path, entries, zone, 'same-origin');
}

/** What has been learnt, for each top folder: locations differ, but seldom further down. */
const localTimes = new Map<string | undefined, boolean>();

async function readHtmlListing(text: string, path: string, zoneName?: string): Promise<Entry[]> {
  if (text.length > MAX_LISTING_LENGTH) throw new Failure('tooLarge');
  if (!isWholeHtmlListing(text)) throw new Failure('cutOff');
  const entries = parseHtmlListing(text);
  if (entries.length !== countHtmlRows(text)) throw new Failure('notListing');
  const zone = minutesOf(zoneName);
  if (!zone) return entries;
  const [top] = segmentsOf(path);
  const isLocal = localTimes.get(top) ?? (await showsLocalTime(path, entries, zone));
  if (isLocal !== undefined) localTimes.set(top, isLocal);
  return isLocal ? parseHtmlListing(text, zone) : entries;
}

/** The listing that overlay.js has set aside. One that cannot be read is shown as nginx sent it. */
export function readOwnHtml(text: string, path: string): Promise<Entry[]> {
  return readHtmlListing(text, path, document.documentElement.dataset.zone).catch(
    (error: unknown) => {
      if (!isFailure(error, 'notListing')) throw error;
      location.replace('?format=plain');
      return new Promise<never>(() => {});
    },
  );
}

/** With `isToShow`, a folder counts only where it has the same page as this one. */
export async function readHtmlAnswer(
  text: string,
  path: string,
  isToShow: boolean,
): Promise<Entry[]> {
  const zone = ZONE.exec(text)?.[1];
  if (isToShow && zone === undefined) throw new Failure('notListing', { status: 200 });
  return readHtmlListing(text, path, zone);
}
