// What an answer's status means.
import { Failure } from './failure.ts';

export type Answer = Pick<Response, 'status' | 'headers' | 'type' | 'redirected' | 'url'>;

/** A date is on the server's clock, so it is measured against the answer's own `Date`. */
export function waitOf(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const wait = /^\d+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - now;
  return wait > 0 ? wait : undefined;
}

/** Undefined for a success. */
export function failureOfStatus(status: number, headers = new Headers()): Failure | undefined {
  if (status >= 200 && status < 300) return undefined;
  // Cloudflare marks its checks for robots, which come with 403 or 503.
  if (headers.get('cf-mitigated') === 'challenge') return new Failure('standInPage', { status });
  // nginx's `limit_req` and `limit_conn` answer 503 unless told otherwise.
  if (status === 429 || status === 503)
    return new Failure('busy', { status, wait: waitOf(headers) });
  if (status === 404 || status === 410) return new Failure('gone', { status });
  const challenge = headers.get('www-authenticate') ?? undefined;
  return new Failure(status === 401 || status === 511 ? 'loginExpired' : 'refused', {
    status,
    challenge,
  });
}

/** A folder that redirects hides where to (Fetch, "opaque-redirect"). Mostly that is a login. */
export const failureOf = ({ type, status, headers }: Answer): Failure | undefined =>
  type === 'opaqueredirect' ? new Failure('loginExpired') : failureOfStatus(status, headers);

const hasType =
  (pattern: RegExp) =>
  ({ headers }: Pick<Answer, 'headers'>): boolean =>
    pattern.test(headers.get('content-type') ?? '');

export const isHtml = hasType(/\/x?html\b/i);
export const isJson = hasType(/[/+]json\b/i);
