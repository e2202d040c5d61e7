// Listings and search indexes over HTTP.
import { setTimeout as sleep } from 'node:timers/promises';
import { mostBytesFor, partsOf, rangeHeader, rangeReader } from '../../core/byte-ranges.ts';
import { type Entry, isEntry } from '../../core/entry.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import {
  countHtmlRows,
  isHtmlListing,
  isWholeHtmlListing,
  parseHtmlListing,
} from '../../core/parse-html-listing.ts';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import type { Extent } from '../../core/search-index/head.ts';
import { SearchIndex } from '../../core/search-index/search-index.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { inflate } from '../../sidecar/search-index/stored-index.ts';
import { CommandError } from '../errors.ts';

/** The server has answered, and means it. */
export class Refused extends CommandError {}

export interface RemoteSite {
  /** Both take a folder's URL path. */
  list(folder: string): Promise<Entry[]>;
  openIndex(folder: string): Promise<SearchIndex>;
}

const TIMEOUT_MILLISECONDS = 120_000;
const MAX_LISTING_BYTES = 2 ** 28;
/** From a server that ignores Range, no more than this is read. */
const MAX_SKIPPED_BYTES = 2 ** 20;
const TRIES = { busy: 12, failed: 3 };
const PAUSE = { first: 250, most: 8000 };

async function bodyOf({ body }: Response, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    chunks.push(chunk);
    if (length >= limit) break;
  }
  return Buffer.concat(chunks);
}

function entriesIn(text: string): Entry[] | undefined {
  if (isHtmlListing(text)) {
    const entries = parseHtmlListing(text);
    return isWholeHtmlListing(text) && entries.length >= countHtmlRows(text) ? entries : undefined;
  }
  try {
    // The classic recipe has the JSON only inside the page.
    const data: unknown = JSON.parse(
      /<noembed id="dirlight-entries">(.*?)<\/noembed>/s.exec(text)?.[1] ?? text,
    );
    return Array.isArray(data) && data.every(isEntry) ? data : undefined;
  } catch {
    return undefined;
  }
}

export function remoteSite(origin: string, credentials: Record<string, string>): RemoteSite {
  /** One refusal makes all requests wait. */
  let notBefore = 0;

  async function get<T>(
    path: string,
    headers: Record<string, string>,
    read: (response: Response) => Promise<T>,
  ): Promise<T> {
    for (let tries = 1; ; tries++) {
      while (Date.now() < notBefore) await sleep(notBefore - Date.now());
      let [problem, allowed, pause] = [
        '',
        TRIES.failed,
        Math.min(PAUSE.first * 2 ** tries, PAUSE.most),
      ];
      try {
        const response = await fetch(origin + path, {
          headers: { 'user-agent': 'dirlight-find', ...headers, ...credentials },
          // A login must not go to another server.
          redirect: 'manual',
          signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
        });
        if (response.ok || response.status === 416) return await read(response);
        await response.body?.cancel();
        const [{ status }, location] = [response, response.headers.get('location')];
        problem = `the server answers ${status}${location ? `, with a redirect to ${location}` : ''}`;
        if (status === 429 || status === 503) allowed = TRIES.busy;
        else if (status < 500 && status !== 408)
          throw new Refused(
            `${problem}${status === 401 ? '; --user NAME:PASSWORD gives a login' : ''}`,
          );
        pause = 1000 * Number(response.headers.get('retry-after')) || pause;
      } catch (error) {
        if (error instanceof CommandError) throw error;
        const { message, cause } = error as Error;
        problem = `no complete answer came (${codeOf(cause) || (cause as Error)?.message || message})`;
      }
      if (tries >= allowed || pause > TIMEOUT_MILLISECONDS) throw new CommandError(problem);
      notBefore = Math.max(notBefore, Date.now() + pause);
    }
  }

  const list = (folder: string): Promise<Entry[]> =>
    get(`${folder}?format=json`, {}, async (response) => {
      const body = await bodyOf(response, MAX_LISTING_BYTES);
      if (body.length >= MAX_LISTING_BYTES) throw new CommandError('its listing has over 256 MiB');
      const text = decodeBytes(body);
      const entries = entriesIn(text);
      if (entries) return entries;
      // An index file that is empty has a date, as every file does.
      const isCut = text
        ? /^\s*\[|<noembed id="dirlight-/.test(text) || isHtmlListing(text)
        : !response.headers.has('last-modified');
      if (isCut) throw new Error('the listing is cut off');
      throw new Refused('the server sends something other than a listing, such as an index page');
    });

  function openIndex(folder: string): Promise<SearchIndex> {
    const ask = <T>(ranges: Extent[], read: (response: Response) => Promise<T>): Promise<T> =>
      get(folder + INDEX_NAME, { range: rangeHeader(ranges) }, read);
    const several = (ranges: Extent[]) =>
      ask(ranges, async (response) =>
        partsOf(await bodyOf(response, response.status === 206 ? mostBytesFor(ranges) : 0)),
      );
    async function one({ start, length }: Extent): Promise<Uint8Array> {
      const [bytes, goesOn] = await ask([{ start, length }], async (response) => {
        if (response.status === 416) return [Buffer.alloc(0), false] as const;
        const skipped = response.status === 206 ? 0 : start;
        if (skipped > MAX_SKIPPED_BYTES)
          throw new CommandError('the server ignores Range requests');
        const size = Number(/\/(\d+)$/.exec(response.headers.get('content-range') ?? '')?.[1]);
        const part = (await bodyOf(response, skipped + length)).subarray(skipped, skipped + length);
        // A server may send less than was asked for.
        return [part, part.length > 0 && part.length < Math.min(length, size - start)] as const;
      });
      return goesOn
        ? Buffer.concat([
            bytes,
            await one({ start: start + bytes.length, length: length - bytes.length }),
          ])
        : bytes;
    }
    return SearchIndex.open({ read: rangeReader({ several, one }), inflate });
  }

  return { list, openIndex };
}
