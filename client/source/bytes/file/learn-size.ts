// The size of a file whose pieces do not state it: another origin hides Content-Range, and a server may write `*`.
import { isAbort } from '../../answers/failure.ts';
import { pieceOf } from '../../answers/piece.ts';
import { isSameVersion, type Listed, type Version } from '../../answers/version.ts';
import type { Wish } from '../../requests/create-queue.ts';
import { askHead } from '../../requests/request.ts';
import { fetchPiece } from './fetch-piece.ts';

type Wanted = Omit<Wish, 'kind'>;

export const unlessCancelled = (error: unknown): Promise<undefined> | undefined =>
  isAbort(error) ? Promise.reject(error) : undefined;

/** What a HEAD claims. It may count compressed bytes, or be of another version. */
export const claimedSize = (url: string, wanted: Wanted): Promise<number | undefined> =>
  askHead(url, { ...wanted, kind: 'file' })
    .then((response) => pieceOf(response, 0).version.size)
    .catch(unlessCancelled);

/**
 * Whether this version has exactly `size` bytes: of its last byte and the next, only one comes.
 * A 416 would prove it too, but nginx sends that without the headers that CORS needs.
 */
export async function endsAt(
  url: string,
  file: Listed,
  { size, ...version }: Version,
  wanted: Wanted,
): Promise<boolean> {
  if (!size) return false;
  const asked = { ...wanted, from: size - 1, to: size + 1, maxSkipped: 0 };
  const found = await fetchPiece(url, file, asked).catch(unlessCancelled);
  await found?.rest.return(undefined);
  return found?.first.length === 1 && isSameVersion(version, found.piece.version);
}
