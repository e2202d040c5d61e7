import { extensionOf } from '../../../core/entry.ts';
import type { Item } from './plan.ts';

/** Small files wait mostly for the round trip, so several are under way at once. */
const AHEAD = 5;
const SMALL_BYTES = 2 ** 18;

/** A file's content, or why there is none. */
export type Fetched = { input: ReadableStream | Uint8Array | string } | { problem: string };

/** A server may send its refusal, or a login form, with status 200. */
function mayBeRefusal({ headers, redirected }: Response, { name }: Item): boolean {
  const [type] = /html|json/.exec(headers.get('content-type') ?? '') ?? [];
  if (!type) return false;
  return (
    redirected || !headers.has('last-modified') || !extensionOf(name).includes(type.slice(0, 3))
  );
}

async function fetchFile(file: Item, signal: AbortSignal): Promise<Fetched> {
  const { size = 0, isRounded } = file.entry;
  const response = await fetch(file.url, { signal, cache: 'no-store' }).catch(() => undefined);
  if (!response?.ok) {
    response?.body?.cancel();
    return { problem: response ? ` (HTTP ${response.status})` : '' };
  }
  if (!mayBeRefusal(response, file)) return { input: response.body ?? '' };
  const input = new Uint8Array(await response.arrayBuffer());
  const isAsListed = Math.abs(input.length - size) <= (isRounded ? size / 2 : 0);
  return isAsListed ? { input } : { problem: ' (the server sent something else)' };
}

/** Fetches the files in their order. */
export async function* fetchFiles(
  files: Item[],
  signal: AbortSignal,
): AsyncIterable<[Item, Promise<Fetched>]> {
  const started: Promise<Fetched>[] = [];
  const isSmall = (at: number): boolean => (files[at]?.entry.size ?? SMALL_BYTES) < SMALL_BYTES;
  for (const [at, file] of files.entries()) {
    // Behind a large file a waiting answer might time out.
    while (
      !started.length ||
      (started.length < AHEAD && isSmall(at) && isSmall(at + started.length))
    ) {
      const fetching = fetchFile(files[at + started.length] as Item, signal);
      // Its failure is heard when its turn comes.
      fetching.catch(() => {});
      started.push(fetching);
    }
    yield [file, started.shift() as Promise<Fetched>];
  }
}
