import { decodeBytes } from '../../../core/name-bytes.ts';
import { type Options as RequestOptions, request } from '../requests/request.ts';
import { IS_OVERLAY, SERVER, urlOf } from '../server.ts';
import { type Listing, ListingError, parseListing } from './parse-listing.ts';

const WRAPPED = /<noembed id="dirlight-entries">([^/]*)<\/noembed>/;

export interface Options extends Omit<RequestOptions, 'kind'> {
  /** Gets the answer before its body is read. */
  wrap?(response: Response): Response;
}

/** A string is nginx's HTML. */
async function readAnswer(answer: Response, init?: Options): Promise<Listing | string> {
  let response = answer;
  if (response.status !== 200) {
    response.body?.cancel();
    throw new ListingError(response.status >= 400 ? 'refused' : 'notListing', response.status);
  }
  if (init?.wrap) response = init.wrap(response);
  if (SERVER && !response.headers.get('content-type')?.includes('json')) {
    // Only a request for a folder to show has headers. Another kind of page cannot show it here.
    const isHtml = response.headers.get('content-type')?.includes('html');
    if (isHtml && (IS_OVERLAY || !init?.headers)) return response.text();
    response.body?.cancel();
    throw new ListingError('notListing', response.status);
  }
  // The classic recipe has no raw JSON: there the listing is cut out of the page.
  const text = decodeBytes(new Uint8Array(await response.arrayBuffer()));
  return parseListing(SERVER ? text : (WRAPPED.exec(text)?.[1] ?? text));
}

async function fetchOnce(path: string, query: string, init?: Options): Promise<Listing> {
  const found = await request(
    urlOf(IS_OVERLAY ? path : `${path}?format=json${query}`),
    { kind: 'listing', redirect: 'manual', cache: 'no-cache', ...init },
    (response) => readAnswer(response, init),
  );
  // Reading HTML may take requests of its own, so this one's turn has ended first.
  if (typeof found !== 'string') return found;
  return (await import('./html-listing.ts')).readHtmlAnswer(found, path, !!init?.headers);
}

/**
 * Reads a folder as bytes, which keeps names that are not UTF-8. `query` starts with `&`.
 * nginx drops the connection when a file vanishes while it lists, so a broken one is tried again.
 */
export async function fetchListing(path: string, query = '', init?: Options): Promise<Listing> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await fetchOnce(path, query, init);
    } catch (error) {
      if (!(error instanceof TypeError) || attempt > 3) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100 * attempt));
    }
  }
}
