import { Failure, isFailure, isServerError, statusOf } from '../answers/failure.ts';
import { isHtml } from '../answers/status.ts';
import { urlOf } from '../urls.ts';
import { readBody } from './body.ts';
import { send } from './send.ts';

const PATIENCE_MILLISECONDS = 15_000;
const SAMPLE_BYTES = 8192;
/** The start of nginx's own listing, or of the page. */
const LISTING = /<head><title>Index of |id="dirlight-entries"/;

let witness = location.pathname;

/** Call it with each folder that the server has given for the page to show. */
export function noteListed(path: string): void {
  witness = path;
}

/**
 * The open folder has been listed before. If it fails now, so does the whole site, and this gives
 * the cause. nginx answers a HEAD without reading the folder.
 */
export async function findOutage(
  suspect: Failure,
  cancelling: AbortSignal,
): Promise<Failure | undefined> {
  const url = urlOf(witness);
  const signal = AbortSignal.any([cancelling, AbortSignal.timeout(PATIENCE_MILLISECONDS)]);
  const ask = (method: string): Promise<Response> =>
    send(`${url}?format=json`, { method, redirect: 'manual', cache: 'no-store', signal });
  try {
    // To a reader of ranges, a login form in place of the file looks like another version.
    const mayBePage = isFailure(suspect, 'standInPage', 'replaced');
    if (!isHtml(await ask('HEAD')) || !mayBePage) return undefined;
    const start = new TextDecoder().decode(await readBody(await ask('GET'), SAMPLE_BYTES));
    return LISTING.test(start) ? undefined : new Failure('standInPage', { url });
  } catch (error) {
    cancelling.throwIfAborted();
    if (isFailure(error, 'busy')) throw error;
    if (!(error instanceof Failure)) return new Failure('offline', { url });
    const isOutage =
      isFailure(error, 'offline', 'loginExpired', 'standInPage') ||
      isServerError(error) ||
      statusOf(error) === 403;
    return isOutage ? Object.assign(error, { url }) : undefined;
  }
}
