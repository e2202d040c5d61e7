// The three ways in which servers give a listing.

import { decodeBytes } from '../../../core/name-bytes.ts';
import { queryString } from '../../../core/query.ts';
import { Failure, isFailure } from '../answers/failure.ts';
import { readBody } from '../requests/body.ts';
import { request } from '../requests/request.ts';
import { urlOf } from '../urls.ts';
import { MAX_LISTING_LENGTH } from './as-listing.ts';
import { type Ask, readHtmlListing, zoneIn } from './html-listing.ts';
import type { Listing, ListingReader, ListOptions } from './listing.ts';
import { parseListing, requireHtmlListing } from './parse-listing.ts';

const WRAPPER = ['<noembed id="dirlight-entries">', '</noembed>'] as const;

/** The text keeps the bytes of names that are not UTF-8. `read` runs in the request's turn, so its failures are tried again too. */
function fetchText<T>(
  url: string,
  { window, isToShow, maxBytes = MAX_LISTING_LENGTH, ...options }: ListOptions,
  headers: Record<string, string>,
  read: (text: string, isHtml: boolean) => T,
): Promise<T> {
  const init = { kind: 'listing', redirect: 'manual', cache: 'no-cache', headers } as const;
  return request(urlOf(url), { ...init, ...options }, async (response) => {
    const bytes = await readBody(response, maxBytes);
    if (bytes.length > maxBytes) throw new Failure('tooLarge');
    if (response.status !== 200) throw new Failure('notListing', { status: response.status });
    return read(
      decodeBytes(bytes),
      Boolean(response.headers.get('content-type')?.includes('html')),
    );
  });
}

const askInTurn: Ask = (url, init) =>
  request(url, { ...init, kind: url.endsWith('/') ? 'listing' : 'file' }, (answer) => answer);

/** Reading HTML may take requests of its own, so the listing's turn has ended first. */
async function fromHtml(text: string, path: string, isToShow = false): Promise<Listing> {
  const zone = zoneIn(text);
  // A folder that is to be shown must have the same page as this one.
  if (isToShow && zone === undefined) throw new Failure('notListing', { status: 200 });
  return readHtmlListing(text, path, zone, askInTurn);
}

/** The listing that overlay.js has set aside. One that cannot be read is shown as nginx sent it. */
const readEmbeddedHtml = (text: string, path: string): Promise<Listing> =>
  readHtmlListing(text, path, document.documentElement.dataset.zone, askInTurn).catch(
    (error: unknown) => {
      if (!isFailure(error, 'notListing')) throw error;
      location.replace('?format=plain');
      return new Promise<never>(() => {});
    },
  );

async function readEmbeddedJson(text: string): Promise<Listing> {
  // No name holds a slash. Another theme's footer, or nginx's error page for a missing one, does.
  const end = /^\s*[[{]/.test(text) ? text.indexOf('</') : -1;
  return parseListing(end < 0 ? text : text.slice(0, end));
}

/** listing.conf and Node. `words` name what the server offers here, and `canPage` is one of those. */
export const jsonReader = (words: string, canPage: boolean): ListingReader => ({
  async list(path, options = {}) {
    const { window, isToShow } = options;
    const at = window?.at === undefined ? '' : `&${queryString([['at', window.at]])}`;
    const query = canPage && window ? `&window=${window.offset}&${window.arrangement}${at}` : '';
    // With this header, nginx sends its plain listing for a folder that has other snippets.
    const headers = isToShow ? { 'X-Dirlight-Server': words } : undefined;
    const url = `${path}?format=json${query}`;
    const found = await fetchText(url, options, { ...headers }, (text, isHtml) =>
      isHtml ? requireHtmlListing(text) : parseListing(text),
    );
    if (typeof found !== 'string') return found;
    if (isToShow) throw new Failure('notListing', { status: 200 });
    return fromHtml(found, path);
  },
  readEmbedded: readEmbeddedJson,
});

export const overlayReader: ListingReader = {
  async list(path, options = {}) {
    const found = await fetchText(path, options, {}, (text, isHtml) =>
      isHtml ? requireHtmlListing(text) : parseListing(text),
    );
    return typeof found === 'string' ? fromHtml(found, path, options.isToShow) : found;
  },
  readEmbedded: readEmbeddedHtml,
};

/** The classic recipe has no raw JSON, so the listing is cut out of the page. */
export const classicReader: ListingReader = {
  list: (path, options = {}) =>
    fetchText(`${path}?format=json`, options, {}, (text) => {
      const start = text.indexOf(WRAPPER[0]);
      const inside = start < 0 ? undefined : text.slice(start + WRAPPER[0].length);
      if (inside === undefined) return parseListing(text);
      if (!inside.includes(WRAPPER[1])) throw new Failure('cutOff');
      return parseListing(inside.slice(0, inside.indexOf(WRAPPER[1])));
    }),
  readEmbedded: readEmbeddedJson,
};
