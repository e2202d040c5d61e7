// The requests of nginx/upload.conf, and what their answers mean.

import { decodeName } from '../../../core/links.ts';
import { Failure, isFailure, isInterruption, opensLoginBox, statusOf } from '../answers/failure.ts';
import { standInOf } from '../answers/stand-in.ts';
import type { Wish } from '../requests/create-queue.ts';
import { request } from '../requests/request.ts';
import type { Sending } from '../requests/send.ts';
import { Refusal } from './writer.ts';

const REASONS: Record<number, Refusal['reason']> = {
  403: 'noPermission',
  404: 'folderGone',
  405: 'noPermission',
  409: 'exists',
  413: 'fileTooLarge',
  507: 'diskFull',
};

/** What a failed request means for a write. */
export function asRefusal(error: unknown): unknown {
  if (error instanceof Failure && opensLoginBox(error)) return new Refusal('wrongPassword');
  const reason = isFailure(error, 'refused', 'gone') && REASONS[statusOf(error)];
  return reason ? new Refusal(reason) : error;
}

/** Servers that limit listings tell them by the slash. */
export const wishFor = (url: string, signal?: AbortSignal): Wish => ({
  kind: url.endsWith('/') ? 'listing' : 'file',
  priority: 'background',
  signal,
});

/** A PUT to a folder writes nothing, and is a 409 to whoever may write there. */
export const PROBE: Sending = { method: 'PUT', redirect: 'manual', accepts: [409] };

export function requireStatus(status: number, wanted: number[]): void {
  if (!wanted.includes(status)) throw new Failure('standInPage', { status });
}

/** Has the browser ask for the password, and the server refuse, before a whole file is sent. */
export const probe = (folderUrl: string, signal?: AbortSignal): Promise<void> =>
  request(folderUrl, { ...wishFor(folderUrl, signal), ...PROBE }, ({ status }) =>
    requireStatus(status, [409]),
  );

export const mkcol = (url: string): Promise<void> =>
  request(url, { ...wishFor(url), method: 'MKCOL', redirect: 'manual' }, ({ status }) =>
    requireStatus(status, [201]),
  );

/** Undefined where the server does not tell, as in a folder that writers may not read. */
export function exists(url: string, signal?: AbortSignal): Promise<boolean | undefined> {
  const name = decodeName(url.slice(url.lastIndexOf('/') + 1));
  const init = {
    method: 'HEAD',
    cache: 'no-store',
    redirect: 'manual',
    isTriedOnce: true,
  } as const;
  return request(url, { ...wishFor(url, signal), ...init }, (answer) => {
    const standIn = name && standInOf(answer, { name });
    if (standIn) throw standIn;
    return true;
  }).catch((error: unknown) => {
    if (isInterruption(error)) throw error;
    return isFailure(error, 'gone') ? false : undefined;
  });
}
