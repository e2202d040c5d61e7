import type { Entry } from '../../../core/entry.ts';
import { Failure, isInterruption, statusOf } from '../answers/failure.ts';
import { askHead } from '../requests/request.ts';
import { urlOf } from '../urls.ts';
import type { List } from './listing.ts';

export type FolderReader = (path: string) => Promise<Entry[]>;

/** How a folder refuses a visitor without a password or cookies. Undefined if it does not. */
export const refusalOfStranger = (
  path: string,
  signal?: AbortSignal,
): Promise<Failure | undefined> =>
  askHead(urlOf(`${path}?format=json`), {
    kind: 'listing',
    credentials: 'omit',
    redirect: 'manual',
    signal,
  }).then(
    () => undefined,
    (error: unknown) =>
      error instanceof Failure && !isInterruption(error) ? error : Promise.reject(error),
  );

/**
 * Makes the function that reads folders below `start`. Where `start` needs no password, none is
 * sent: the browser would else open its login box for every locked folder on the way.
 */
export async function folderReader(
  list: List,
  start: string,
  signal: AbortSignal,
  signsIn = false,
): Promise<FolderReader> {
  const read = async (path: string, credentials: RequestCredentials): Promise<Entry[]> => {
    const { entries, paging } = await list(path, { credentials, signal, priority: 'background' });
    if (paging) throw new Failure('notListing');
    return entries;
  };
  if (signsIn || (await refusalOfStranger(start, signal)))
    return (path) => read(path, 'same-origin');
  return (path) =>
    read(path, 'omit').catch((error: unknown) => {
      if (isInterruption(error) || statusOf(error) === 401) throw error;
      // Any other refusal may be for want of a cookie.
      return read(path, 'same-origin');
    });
}
