import type { ByteSource } from '../bytes/byte-source.ts';
import { Fault } from '../bytes/fault.ts';
import { MAX_UNPACKED, mostUnpackedFrom } from '../bytes/pieces.ts';
import { canStreamToDisk, memoryDestination, openDestination } from './save.ts';
import { savedName } from './saved-name.ts';

const TYPE = 'application/octet-stream';

/**
 * Nothing is saved unless all of it has come and no checksum is wrong. Gives false if there is a
 * checksum that could not be checked yet. Call it within a click.
 */
export async function saveSource(
  source: ByteSource,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<boolean> {
  const { size = 0, packedSize = size } = source;
  const isLarge = size > MAX_UNPACKED;
  const limit = isLarge && canStreamToDisk() ? mostUnpackedFrom(packedSize) : MAX_UNPACKED;
  if (size > limit) throw new Fault('unpackLimit', MAX_UNPACKED);
  const name = savedName(source.name);
  const writer = (
    isLarge ? await openDestination(name, TYPE) : memoryDestination(name, TYPE)
  ).getWriter();
  let isVerified: boolean;
  try {
    let written = 0;
    for await (const chunk of source.stream(signal)) {
      signal.throwIfAborted();
      await writer.write(chunk);
      written += chunk.length;
      if (written > limit) throw new Fault('unpackLimit', MAX_UNPACKED);
      onProgress(written);
    }
    isVerified = (await source.isVerified?.()) ?? true;
    signal.throwIfAborted();
  } catch (error) {
    await writer.abort();
    throw error;
  }
  await writer.close();
  return isVerified;
}
