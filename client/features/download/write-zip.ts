import { makeZip } from 'client-zip';
import { encodeBytes } from '../../../core/encode-bytes.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { readableName } from '../../../core/name-bytes.ts';
import type { Item, Plan } from './plan.ts';

export const MISSING_LIST = 'MISSING-FILES.txt';

/** A zip's dates run from 1980 to 2107. */
const zipDate = ({ entry }: Item): Date =>
  new Date(
    Math.min(Math.max(parseHttpDate(entry.mtime), Date.UTC(1980, 0, 2)), Date.UTC(2107, 11, 30)),
  );

/** Windows reads a backslash or a drive as part of a path, which must not lead out of the archive. */
const zipName = ({ name }: Item): Uint8Array =>
  encodeBytes(/^\\|^[a-z]:|\.\.\\|\\\.\./i.test(name) ? name.replace(/[\\:]/g, '_') : name);

export interface ZipProgress {
  bytes: number;
  /** The file being written. */
  current: string;
  /** What the archive lacks. MISSING_LIST in the archive names the same. */
  missing: string[];
}

async function* inputs(
  plan: Plan,
  progress: ZipProgress,
  signal: AbortSignal,
): AsyncIterable<object> {
  for (const folder of plan.folders) yield { name: zipName(folder), lastModified: zipDate(folder) };
  for (const file of plan.files) {
    progress.current = file.name;
    const response = await fetch(file.url, { signal, cache: 'no-store' }).catch(() => undefined);
    signal.throwIfAborted();
    // A redirect to a page is a login form, not the file.
    const isLogin = response?.redirected && response.headers.get('content-type')?.includes('html');
    if (response?.ok && !isLogin) {
      yield { name: zipName(file), lastModified: zipDate(file), input: response.body ?? '' };
    } else {
      response?.body?.cancel();
      progress.missing.push(response ? `${file.name} (HTTP ${response.status})` : file.name);
    }
  }
  if (!progress.missing.length) return;
  const taken = new Set(plan.files.map(({ name }) => name));
  let name = MISSING_LIST;
  while (taken.has(name)) name = `_${name}`;
  yield { name, input: `${progress.missing.map(readableName).join('\n')}\n` };
}

/** Streams the archive. A file that breaks off midway fails the whole of it, so nothing is saved. */
export function writeZip(
  plan: Plan,
  destination: WritableStream<Uint8Array>,
  progress: ZipProgress,
  signal: AbortSignal,
): Promise<void> {
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      progress.bytes += chunk.length;
      controller.enqueue(chunk);
    },
  });
  return makeZip(inputs(plan, progress, signal) as Parameters<typeof makeZip>[0])
    .pipeThrough(counter)
    .pipeTo(destination, { signal });
}
