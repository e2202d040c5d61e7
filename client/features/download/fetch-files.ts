import { extensionOf } from '../../../core/entry.ts';
import { isInterruption } from '../../source/requests/http-error.ts';
import { request } from '../../source/requests/request.ts';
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

async function contentOf(response: Response, file: Item): Promise<Fetched> {
  const { size = 0, isRounded } = file.entry;
  if (!response.ok) {
    response.body?.cancel();
    return { problem: ` (HTTP ${response.status})` };
  }
  const isDoubtful = mayBeRefusal(response, file);
  if (!isDoubtful && size >= SMALL_BYTES) return { input: response.body ?? '' };
  // Read in its turn, a small file does not hold a connection that the queue knows nothing of.
  const input = new Uint8Array(await response.arrayBuffer());
  const isAsListed = Math.abs(input.length - size) <= (isRounded ? size / 2 : 0);
  return isAsListed || !isDoubtful ? { input } : { problem: ' (the server sent something else)' };
}

/** It throws where the file breaks off, or the server stays busy: a zip without it would be no use. */
function fetchFile(file: Item, signal: AbortSignal): Promise<Fetched> {
  let hasBegun = false;
  const options = { kind: 'file', priority: 'background', cache: 'no-store', signal } as const;
  return request(file.url, options, (response) => {
    hasBegun = true;
    return contentOf(response, file);
  }).catch((error: unknown) => {
    if (hasBegun || isInterruption(error)) throw error;
    return { problem: '' };
  });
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
