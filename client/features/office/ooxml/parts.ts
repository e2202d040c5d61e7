// The parts of an Office file are the members of a zip.
import type { ByteSource } from '../../../source/bytes/byte-source.ts';
import type { Chunks } from '../../../source/bytes/chunks.ts';
import { Fault } from '../../../source/bytes/fault.ts';
import { MAX_UNPACKED, mostUnpackedFrom } from '../../../source/bytes/pieces.ts';
import { readZipDirectory } from '../../../source/bytes/zip/directory.ts';
import { memberChunks } from '../../../source/bytes/zip/member.ts';

/** With a password, Office writes its old container format in place of a zip. */
const OLD_CONTAINER = [0xd0, 0xcf, 0x11, 0xe0];

export interface Part {
  size: number;
  chunks(): Chunks;
}

/** By their paths in lower case. */
export type Parts = Map<string, Part>;

export async function partsOf(read: ByteSource['read']): Promise<Parts> {
  const source = { read } as ByteSource;
  // The page ends this worker, and its reads with it.
  const { signal } = new AbortController();
  const records = await readZipDirectory(source, signal).catch(async (error: unknown) => {
    const { bytes } = await read(0, OLD_CONTAINER.length);
    throw OLD_CONTAINER.every((byte, at) => bytes[at] === byte) ? new Fault('encrypted') : error;
  });
  if (records.some(({ size, packedSize }) => size > mostUnpackedFrom(packedSize)))
    throw new Fault('unpackLimit', MAX_UNPACKED);
  const parts = new Map(
    records.map((record) => {
      // Office ignores the extra field that renames a member.
      const name = new TextDecoder().decode(record.storedName ?? record.name).replaceAll('\\', '/');
      const chunks = (): Chunks => memberChunks(source, record, signal);
      return [name.toLowerCase(), { size: record.size, chunks }];
    }),
  );
  // Programs disagree on which of two parts of one name counts.
  if (parts.size < records.length) throw new Fault('damaged');
  return parts;
}
