// ustar headers, with the long names and large sizes of pax and GNU tar.
import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ChunkReader } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';

export const BLOCK = 512;
/** For a long name, or a member's pax records. */
const MAX_EXTENSION_BYTES = 2 ** 20;

export interface TarHeader {
  path: string;
  target: string;
  /** `0` for a file, `1` a hard link, `2` a symbolic link, `5` a folder, `S` a sparse file. */
  type: string;
  /** Of the data that follows. */
  size: number;
  /** Of a sparse file with its holes. */
  fullSize?: number;
  time: number;
}

export const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;

function textAt(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return decodeBytes(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

/** Octal digits or, with its top bit set, bytes. */
function numberAt(block: Uint8Array, start: number, length: number): number {
  if ((block[start] ?? 0) < 0x80) return Number.parseInt(textAt(block, start, length), 8) || 0;
  if (block[start] === 0xff) return -1;
  return block.subarray(start + 1, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
}

function isIntact(block: Uint8Array): boolean {
  const sumOf = (bytes: Uint8Array | Int8Array): number =>
    [...bytes].reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 32 : byte), 0);
  const stated = numberAt(block, 148, 8);
  // Old writers summed signed bytes.
  return stated === sumOf(block) || stated === sumOf(new Int8Array(block));
}

/** Lines of `LENGTH KEY=VALUE`. */
function paxRecords(bytes: Uint8Array): [string, string][] {
  const records: [string, string][] = [];
  for (let at = 0; at < bytes.length && bytes[at]; ) {
    const length = Number.parseInt(textAt(bytes, at, 10), 10);
    const [, key, value = ''] =
      /^\d+ ([^=]*)=(.*)\n$/s.exec(decodeBytes(bytes.subarray(at, at + length))) ?? [];
    if (key === undefined || !(length > 0)) throw new Fault('damaged');
    records.push([key, value]);
    at += length;
  }
  return records;
}

async function takeAll(reader: ChunkReader, length: number): Promise<Uint8Array> {
  const bytes = await reader.take(length);
  if (bytes.length < length) throw new Fault('truncated');
  return bytes;
}

function headerOf(block: Uint8Array, type: string, extra: Map<string, string>): TarHeader {
  // GNU tar keeps other things where POSIX has the start of the path.
  const prefix = textAt(block, 257, 6) === 'ustar' ? textAt(block, 345, 155) : '';
  const own = (prefix && `${prefix}/`) + textAt(block, 0, 100);
  const path = extra.get('GNU.sparse.name') ?? extra.get('path') ?? own;
  const stated = Number(extra.get('size') ?? numberAt(block, 124, 12));
  if (!Number.isSafeInteger(stated) || stated < 0) throw new Fault('damaged');
  const paxSize = extra.get('GNU.sparse.realsize') ?? extra.get('GNU.sparse.size');
  return {
    path,
    target: extra.get('linkpath') ?? textAt(block, 157, 100),
    type: paxSize ? 'S' : type === 'D' || (type === '0' && path.endsWith('/')) ? '5' : type,
    size: /[1-6]/.test(type) ? 0 : stated,
    fullSize: type === 'S' ? numberAt(block, 483, 12) : Number(paxSize) || undefined,
    time: 1000 * Number(extra.get('mtime') ?? numberAt(block, 136, 12)),
  };
}

/** The next member's header, or undefined at the end. The reader must stand before it. */
export async function readHeader(reader: ChunkReader): Promise<TarHeader | undefined> {
  const extra = new Map<string, string>();
  for (;;) {
    const isFirst = reader.position === 0;
    const block = await reader.take(BLOCK);
    // Without the blocks of zeros at its end, a tar is whole only by luck.
    if (block.length < BLOCK) throw new Fault(isFirst && block.length ? 'damaged' : 'truncated');
    if (block.every((byte) => !byte)) return undefined;
    if (!isIntact(block)) throw new Fault('damaged');
    const type = String.fromCharCode(block[156] || 0x30).replace('7', '0');
    if (!'xXgLK'.includes(type)) {
      // A sparse file's map goes on in further blocks.
      for (let more = type === 'S' && block[482]; more; )
        more = (await takeAll(reader, BLOCK))[504];
      return headerOf(block, type, extra);
    }
    const size = numberAt(block, 124, 12);
    if (size < 0 || size > MAX_EXTENSION_BYTES) throw new Fault('damaged');
    const body = (await takeAll(reader, padded(size))).subarray(0, size);
    if (type === 'L' || type === 'K')
      extra.set(type === 'L' ? 'path' : 'linkpath', textAt(body, 0, size));
    else if (type !== 'g') for (const [key, value] of paxRecords(body)) extra.set(key, value);
    if (extra.size > 10_000) throw new Fault('damaged');
  }
}
