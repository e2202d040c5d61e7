import type { ByteSource } from '../bytes/byte-source.ts';
import { Fault } from '../bytes/fault.ts';
import { MAX_UNPACKED } from '../bytes/pieces.ts';
import { canStreamToDisk, memoryDestination, openDestination } from './save.ts';
import { savedName } from './saved-name.ts';

/** Real data seldom packs better. What is larger than the limit and does, counts as a bomb. */
const MAX_RATIO = 50;
const TYPE = 'application/octet-stream';

/** Nothing is saved unless all of it has come and its checksum is right. Call it within a click. */
export async function saveSource(
  source: ByteSource,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<void> {
  const { size = 0, packedSize = size } = source;
  const isLarge = size > MAX_UNPACKED;
  if (isLarge && (!canStreamToDisk() || size > MAX_RATIO * packedSize))
    throw new Fault('unpackLimit', MAX_UNPACKED);
  const name = savedName(source.name);
  const writer = (
    isLarge ? await openDestination(name, TYPE) : memoryDestination(name, TYPE)
  ).getWriter();
  try {
    let written = 0;
    for await (const chunk of source.stream(signal)) {
      signal.throwIfAborted();
      await writer.write(chunk);
      written += chunk.length;
      onProgress(written);
    }
  } catch (error) {
    await writer.abort();
    throw error;
  }
  await writer.close();
}
