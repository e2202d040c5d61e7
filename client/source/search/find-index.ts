// Which index answers for a folder. Only the server knows where one lies, so the page asks.
import { IndexError } from '../../../core/search-index/format.ts';
import type { SearchIndex } from '../../../core/search-index/search-index.ts';
import {
  ancestorsOf,
  covers,
  type PlacedIndex,
  type Quest,
} from '../../../core/search-index/search-zone.ts';
import { isAbort, isFailure, isInterruption, statusOf } from '../answers/failure.ts';
import { refusalOfStranger } from '../listings/folder-reader.ts';
import { requireSameRealm } from '../listings/read-subfolders.ts';
import { openRemoteIndex } from './remote-index.ts';
import type { SearchTerrain } from './sweep-types.ts';

/** After so long, the page looks again for an index that was missing, and for a newer one. */
const KEPT_MILLISECONDS = 120_000;

/** The same after a failure that may pass. */
const DOUBT_MILLISECONDS = 10_000;

const opened = new Map<string, { until: number; index: Promise<SearchIndex | undefined> }>();

/** The failure of an index that was there. */
export class IndexFailure extends Error {
  readonly top: string;

  constructor(top: string, cause: unknown) {
    super(`The search index of ${top} cannot be used`, { cause });
    this.top = top;
  }
}

/** A walk would fare no better with a busy server. */
export const blaming =
  (top: string) =>
  (error: unknown): Promise<never> =>
    Promise.reject(
      isAbort(error) || isFailure(error, 'busy') ? error : new IndexFailure(top, error),
    );

const keyOf = (top: string, { isUnasked, signsIn }: SearchTerrain): string =>
  `${isUnasked} ${signsIn} ${top}`;

export const forgetIndex = (top: string, terrain: SearchTerrain): unknown =>
  opened.delete(keyOf(top, terrain));

/** As in a walk, a password is sent only where the browser will not open its login box for it. */
async function openWithLogin(
  top: string,
  { here, signsIn, isUnasked, indexes }: SearchTerrain,
): Promise<SearchIndex> {
  const how = isUnasked ? ({ isOptional: true, priority: 'background' } as const) : {};
  const isProbe = !indexes.tops.includes(top);
  try {
    return await openRemoteIndex(
      top,
      { ...how, credentials: signsIn ? 'same-origin' : 'omit' },
      isProbe,
    );
  } catch (error) {
    const isDamage = error instanceof IndexError && error.kind !== 'foreign';
    if (signsIn || isDamage || isFailure(error, 'gone') || isInterruption(error)) throw error;
    if (!top.startsWith(here)) await requireSameRealm(error, top, here);
    else if (statusOf(error) === 401 && !(await refusalOfStranger(here))) throw error;
    return openRemoteIndex(top, how, isProbe);
  }
}

/** A server may answer for a name that starts with a dot in any way, so only an index's own bytes count as a failure. */
function probe(top: string, terrain: SearchTerrain): Promise<SearchIndex | undefined> {
  return openWithLogin(top, terrain).then(
    (index) => {
      terrain.indexes.note(top, true);
      return index;
    },
    (error: unknown) => {
      const wasFound = terrain.indexes.tops.includes(top);
      const known = opened.get(keyOf(top, terrain));
      if (!isInterruption(error)) terrain.indexes.note(top, false);
      else if (wasFound || isAbort(error)) forgetIndex(top, terrain);
      else if (known) known.until = performance.now() + DOUBT_MILLISECONDS;
      const isOfIndex = error instanceof IndexError && error.kind !== 'foreign';
      return isOfIndex || isAbort(error) || (wasFound && isFailure(error, 'busy'))
        ? blaming(top)(error)
        : undefined;
    },
  );
}

/** The next search needs the same index, so the end of this one does not stop its opening. */
function indexAt(
  top: string,
  terrain: SearchTerrain,
  signal: AbortSignal,
): Promise<SearchIndex | undefined> {
  const key = keyOf(top, terrain);
  let known = opened.get(key);
  if (!known || known.until < performance.now())
    known = { until: performance.now() + KEPT_MILLISECONDS, index: probe(top, terrain) };
  opened.set(key, known);
  const { index } = known;
  return new Promise((resolve, reject) => {
    const leave = (): void => reject(signal.reason);
    if (signal.aborted) leave();
    signal.addEventListener('abort', leave);
    void index.then(resolve, reject).then(() => signal.removeEventListener('abort', leave));
  });
}

/** The first of the indexes of `tops` whose zone holds `folder`. */
export async function indexAmong(
  tops: string[],
  folder: string,
  terrain: SearchTerrain,
  quest: Pick<Quest, 'literals' | 'since'>,
  signal: AbortSignal,
): Promise<PlacedIndex | undefined> {
  const indexes = await Promise.all(tops.map((top) => indexAt(top, terrain, signal)));
  for (const [at, top] of tops.entries()) {
    const index = indexes[at];
    if (index && (await covers({ index, top }, folder, quest, signal).catch(blaming(top))))
      return { index, top };
  }
  return undefined;
}

/** For the open folder. The likely places are asked first, since each miss is a line in the server's log. */
export async function findIndex(
  terrain: SearchTerrain,
  quest: Pick<Quest, 'literals' | 'since'>,
  signal: AbortSignal,
  unusable: string[] = [],
): Promise<PlacedIndex | undefined> {
  const { here, indexes } = terrain;
  const all = ancestorsOf(here, indexes.root).filter((top) => !unusable.includes(top));
  const known = all.filter((top) => indexes.tops.includes(top));
  const likely = all.filter((top, at) => top === here || at >= all.length - 2);
  for (const tops of [known, likely, all]) {
    const found = await indexAmong(tops, here, terrain, quest, signal);
    if (found) return found;
  }
  return undefined;
}
