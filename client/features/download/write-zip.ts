import { makeZip } from 'client-zip';
import { encodeBytes } from '../../../core/encode-bytes.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { type Fetched, fetchFiles } from './fetch-files.ts';
import type { Item, Plan } from './plan.ts';
import { readMember } from './read-member.ts';
import type { Ask } from './rest-of-file.ts';
import { withZip64End } from './zip64-end.ts';

export const MISSING_LIST = 'MISSING-FILES.txt';

/** A zip's dates run from 1980 to 2107. */
const zipDate = ({ entry }: Item): Date =>
  new Date(
    Math.min(
      Math.max(parseHttpDate(entry.mtime) || 0, Date.UTC(1980, 0, 2)),
      Date.UTC(2107, 11, 30),
    ),
  );

export interface ZipProgress {
  bytes: number;
  members: number;
  /** The file being written. */
  current: string;
  /** What the archive lacks. MISSING_LIST in the archive names the same. */
  missing: string[];
  /** Members came from an archive whose checksum has not been reached. */
  isUnverified?: boolean;
  /** Set while the zip waits for the visitor to say what to do about a failure. */
  question?: { error: unknown; retry(): void; leaveOut?(): void };
}

const askerFor =
  (progress: ZipProgress, signal: AbortSignal): Ask =>
  (error, mayLeaveOut) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason));
      const choice = (answer: 'retry' | 'leaveOut') => (): void => {
        progress.question = undefined;
        resolve(answer);
      };
      const leaveOut = mayLeaveOut ? choice('leaveOut') : undefined;
      progress.question = { error, retry: choice('retry'), leaveOut };
    });

async function* contents(
  files: Item[],
  progress: ZipProgress,
  signal: AbortSignal,
): AsyncIterable<[Item, Fetched]> {
  const onFile = ({ name }: Item): unknown => Object.assign(progress, { current: name });
  const onUnverified = (): unknown => Object.assign(progress, { isUnverified: true });
  yield* fetchFiles(
    files.filter(({ open }) => !open),
    signal,
    onFile,
    askerFor(progress, signal),
  );
  for (const file of files) {
    if (!file.open) continue;
    onFile(file);
    yield [file, await readMember(file.open(signal), signal, onUnverified)];
  }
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
  for await (const [file, fetched] of contents(plan.files, progress, signal)) {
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

/** Streams the archive. If that fails, nothing is saved. */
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
