// The parts of an Office file are the members of a zip.
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import type { Chunks } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_UNPACKED, mostUnpackedFrom } from '../../source/bytes/pieces.ts';
import { readZipDirectory } from '../../source/bytes/zip/directory.ts';
import { memberChunks } from '../../source/bytes/zip/member.ts';

/** With a password, Office writes its old container format in place of a zip. */
const OLD_CONTAINER = [0xd0, 0xcf, 0x11, 0xe0];

export interface Part {
  name: string;
  size: number;
  chunks(): Chunks;
}

/** By their paths in lower case. */
export async function partsOf(read: ByteSource['read']): Promise<Map<string, Part>> {
  const source = { read } as ByteSource;
  // The page ends this worker, and its reads with it.
  const { signal } = new AbortController();
  const records = await readZipDirectory(source, signal).catch(async (error: unknown) => {
    const { bytes } = await read(0, OLD_CONTAINER.length);
    throw OLD_CONTAINER.every((byte, at) => bytes[at] === byte) ? new Fault('encrypted') : error;
  });
  if (records.some(({ size, packedSize }) => size > mostUnpackedFrom(packedSize)))
    throw new Fault('unpackLimit', MAX_UNPACKED);
  return new Map(
    records.map((record) => {
      const name = new TextDecoder().decode(record.name).replaceAll('\\', '/');
      const chunks = (): Chunks => memberChunks(source, record, signal);
      return [name.toLowerCase(), { name, size: record.size, chunks }];
    }),
  );
}
