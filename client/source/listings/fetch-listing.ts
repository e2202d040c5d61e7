import { decodeBytes } from '../../../core/name-bytes.ts';
import { IS_OVERLAY, SERVER, urlOf } from '../server.ts';
import { type Listing, ListingError, parseListing } from './parse-listing.ts';

const WRAPPED = /<noembed id="dirlight-entries">([^/]*)<\/noembed>/;

interface Options extends RequestInit {
  /** Gets the answer before its body is read. */
  wrap?(response: Response): Response;
}

async function fetchOnce(path: string, query: string, init?: Options): Promise<Listing> {
  let response = await fetch(urlOf(IS_OVERLAY ? path : `${path}?format=json${query}`), {
    redirect: 'manual',
    cache: 'no-cache',
    ...init,
  });
  if (response.status !== 200) {
    response.body?.cancel();
    throw new ListingError(response.status >= 400 ? 'refused' : 'notListing', response.status);
  }
  if (init?.wrap) response = init.wrap(response);
  // Only a request for a folder to show has headers.
  if (SERVER && !response.headers.get('content-type')?.includes('json'))
    return (await import('./html-listing.ts')).readHtmlAnswer(response, path, !!init?.headers);
  // The classic recipe has no raw JSON: there the listing is cut out of the page.
  const text = decodeBytes(new Uint8Array(await response.arrayBuffer()));
  return parseListing(SERVER ? text : (WRAPPED.exec(text)?.[1] ?? text));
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
