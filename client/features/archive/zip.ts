import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { containerUrlOf } from '../../source/bytes/byte-source.ts';
import { type Chunks, concat, viewOf } from '../../source/bytes/chunks.ts';
import { decodeAs } from '../../source/bytes/encodings.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { inflate } from '../../source/bytes/inflate.ts';
import { storedSource, unpackedSource } from '../../source/bytes/inner-sources.ts';
import { bytesAt, piecesOf } from '../../source/bytes/pieces.ts';
import { crc32 } from './crc32.ts';
import { type Archive, httpDate } from './member.ts';
import { MemberTree } from './member-tree.ts';
import { readZipDirectory, type ZipRecord } from './zip-directory.ts';

const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Record<number, string> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};
const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
/** A larger stored member is read anywhere at once, and checked only when it is saved. */
const MAX_READ_IN_ORDER = 2 ** 22;

/** Where a member's bytes begin. */
async function startOf(
  source: ByteSource,
  record: ZipRecord,
  signal: AbortSignal,
): Promise<number> {
  const { method, offset } = record;
  if (record.isEncrypted) throw new Fault('encrypted');
  if (method !== STORED && method !== DEFLATED)
    throw new Fault('unknownMethod', OTHER_METHODS[method] ?? `#${method}`);
  const header = viewOf(await bytesAt(source, offset, LOCAL_HEADER.bytes, signal));
  if (header.getUint32(0, true) !== LOCAL_HEADER.signature) throw new Fault('damaged');
  return offset + LOCAL_HEADER.bytes + header.getUint16(26, true) + header.getUint16(28, true);
}

/** It stops as soon as there is more than the directory has stated. */
async function* unpack(source: ByteSource, record: ZipRecord, signal: AbortSignal): Chunks {
  const start = await startOf(source, record, signal);
  const packed = piecesOf(source, start, start + record.packedSize, signal);
  const isDeflated = record.method === DEFLATED && record.packedSize > 0;
  let [crc, size] = [0, 0];
  for await (const chunk of isDeflated ? inflate(packed, 'deflate', signal) : packed) {
    size += chunk.length;
    if (size > record.size) throw new Fault('damaged');
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size !== record.size || crc !== record.crc) throw new Fault('badChecksum');
}

function memberSource(
  source: ByteSource,
  record: ZipRecord,
  name: string,
  lifetime: AbortSignal,
): ByteSource {
  const { size, packedSize } = record;
  const facts = { name, size, packedSize, containerUrl: containerUrlOf(source) };
  const inOrder = unpackedSource(facts, (signal) => unpack(source, record, signal), lifetime);
  if (record.method !== STORED || size <= MAX_READ_IN_ORDER) return inOrder;
  let start: number | undefined;
  return {
    ...inOrder,
    async read(...range) {
      start ??= await startOf(source, record, lifetime);
      return storedSource(source, name, [{ start, length: size }]).read(...range);
    },
  };
}

const utf8 = new TextDecoder();

/** Names that do not say so may still be UTF-8. The others share the code page of whoever zipped them. */
async function decodeNames(records: ZipRecord[], configured: string | null): Promise<string[]> {
  const names = records.map(({ name }) => utf8.decode(name));
  const legacy = records.filter(({ isUtf8 }, at) => !isUtf8 && names[at]?.includes('\ufffd'));
  if (!legacy.length) return names;
  const sample = concat(legacy.slice(0, 1000).flatMap(({ name }) => [name, Uint8Array.of(10)]));
  const { detectEncoding } = await import('../../source/bytes/detect-encoding.ts');
  // Windows writes names in its DOS code page, which for text in these is another one.
  const isForNames = configured && !/125\d|8859|latin/i.test(configured);
  const encoding = isForNames ? configured : detectEncoding(sample, ['ibm437']);
  const isLegacy = new Set(legacy);
  return records.map((record, at) =>
    isLegacy.has(record) ? decodeAs(encoding, record.name) : (names[at] ?? ''),
  );
}

/** `encoding` is the config's `textEncoding`. */
export async function openZip(
  source: ByteSource,
  signal: AbortSignal,
  encoding: string | null = null,
): Promise<Archive> {
  const records = await readZipDirectory(source, signal);
  const names = await decodeNames(records, encoding);
  const tree = new MemberTree();
  for (const [at, record] of records.entries()) {
    const written = names[at] ?? '';
    const path =
      record.isFromDos && !/^\\|\.\.\\/.test(written) ? written.replaceAll('\\', '/') : written;
    const { size } = record;
    const mtime = httpDate(record.time);
    if (path.endsWith('/')) tree.add(path, { type: 'directory', mtime });
    else
      tree.add(path, {
        type: 'file',
        mtime,
        size,
        open: (name, lifetime) => memberSource(source, record, name, lifetime),
      });
  }
  return tree;
}
