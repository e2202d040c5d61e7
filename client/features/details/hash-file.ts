import { chunksOf } from '../../source/bytes/chunks.ts';

/** A local file's hash, of as many hex digits as `digits` says. */
export async function hashFile(
  file: Blob,
  digits: number,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<string | undefined> {
  const { hashing } = await import('../../source/bytes/hashes.ts');
  const chunks = hashing(chunksOf(file.stream()), digits);
  for (let done = 0; ; onProgress(done)) {
    signal.throwIfAborted();
    const next = await chunks.next();
    if (next.done) return next.value;
    done += next.value.length;
  }
}
