import { makeZip } from 'client-zip';
import { encodeBytes } from '../../../core/encode-bytes.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { fetchFiles } from './fetch-files.ts';
import type { Item, Plan } from './plan.ts';
import { withZip64End } from './zip64-end.ts';

export const MISSING_LIST = 'MISSING-FILES.txt';

/** A zip's dates run from 1980 to 2107. */
const zipDate = ({ entry }: Item): Date =>
  new Date(
    Math.min(Math.max(parseHttpDate(entry.mtime), Date.UTC(1980, 0, 2)), Date.UTC(2107, 11, 30)),
  );

export interface ZipProgress {
  bytes: number;
  members: number;
  /** The file being written. */
  current: string;
  /** What the archive lacks. MISSING_LIST in the archive names the same. */
  missing: string[];
}

async function* inputs(
  plan: Plan,
  names: Map<string, string>,
  progress: ZipProgress,
  signal: AbortSignal,
): AsyncIterable<object> {
  const member = (item: Item): object => {
    progress.members++;
    return { name: encodeBytes(names.get(item.name) ?? item.name), lastModified: zipDate(item) };
  };
  for (const folder of plan.folders) yield member(folder);
  for await (const [file, fetching] of fetchFiles(plan.files, signal)) {
    progress.current = file.name;
    const fetched = await fetching;
    signal.throwIfAborted();
    if ('input' in fetched) yield { ...member(file), ...fetched };
    else progress.missing.push(file.name + fetched.problem);
  }
  if (!progress.missing.length) return;
  const taken = new Set([...names.values()].map((name) => name.toLowerCase()));
  let name = MISSING_LIST;
  while (taken.has(name.toLowerCase())) name = `_${name}`;
  progress.members++;
  yield { name, input: `${progress.missing.map(readableName).join('\n')}\n` };
}

/** Streams the archive. A file that breaks off midway fails the whole of it, so nothing is saved. */
export function writeZip(
  plan: Plan,
  names: Map<string, string>,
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
  return makeZip(inputs(plan, names, progress, signal) as Parameters<typeof makeZip>[0])
    .pipeThrough(withZip64End(() => progress.members))
    .pipeThrough(counter)
    .pipeTo(destination, { signal });
}
