// ustar headers, with the long names, large sizes and sparse files of pax and GNU tar.
import type { ChunkReader } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import { BLOCK, isIntact, numberAt, padded, paxRecords, takeAll, textAt } from './tar-fields.ts';
import { readDataMap, readGnuMap, type Sparse, sparseOf } from './tar-sparse.ts';

/** For a long name, or a member's pax records. */
const MAX_EXTENSION_BYTES = 2 ** 22;
const MAX_RECORDS = 300_000;

export interface TarHeader {
  path: string;
  target: string;
  kind: 'file' | 'folder' | 'hardLink' | 'other' | 'label' | 'continued';
  /** Of the data that follows. */
  size: number;
  sparse?: Sparse;
  time: number;
}

/** POSIX takes any other type for a file. */
const KINDS: Record<string, TarHeader['kind']> = {
  1: 'hardLink',
  2: 'other',
  3: 'other',
  4: 'other',
  5: 'folder',
  6: 'other',
  D: 'folder',
  M: 'continued',
  V: 'label',
};

type Records = [string, string][];

/** What the pax headers before a member say, and its global ones. An empty value says nothing. */
const valueIn = (records: Records, ...keys: string[]): string | undefined =>
  keys.map((key) => records.findLast(([name]) => name === key)?.[1]).find(Boolean);

async function sparseFor(
  block: Uint8Array,
  type: string,
  records: Records,
  size: number,
  reader: ChunkReader,
): Promise<Pick<TarHeader, 'size' | 'sparse'>> {
  const paxSize = valueIn(records, 'GNU.sparse.realsize', 'GNU.sparse.size');
  if (type !== 'S' && !paxSize) return { size };
  const start = reader.position;
  const isInData = type !== 'S' && valueIn(records, 'GNU.sparse.major') === '1';
  let numbers: number[];
  if (type === 'S') numbers = await readGnuMap(block, reader);
  else if (isInData) numbers = await readDataMap(reader);
  else
    numbers = records
      .filter(([key, value]) => value && /^GNU\.sparse\.(?:map|offset|numbytes)$/.test(key))
      .flatMap(([, value]) => value.split(',').map(Number));
  const stored = size - (isInData ? reader.position - start : 0);
  const sparse = sparseOf(
    numbers,
    type === 'S' ? numberAt(block, 483, 12) : Number(paxSize),
    stored,
  );
  if (!sparse) throw new Fault('damaged');
  return { size: stored, sparse };
}

async function headerOf(
  block: Uint8Array,
  type: string,
  records: Records,
  reader: ChunkReader,
): Promise<TarHeader> {
  // GNU tar keeps other things where POSIX has the start of the path.
  const prefix = textAt(block, 257, 6) === 'ustar' ? textAt(block, 345, 155) : '';
  const own = (prefix && `${prefix}/`) + textAt(block, 0, 100);
  const [path = ''] = (valueIn(records, 'GNU.sparse.name', 'path', 'L') ?? own).split('\0');
  // Before there were types, a slash marked a folder. Its size is then that of no data.
  const isOldFolder = type === '0' && path.endsWith('/');
  const stated = Number(valueIn(records, 'size') ?? numberAt(block, 124, 12));
  const size = isOldFolder || /[1-6]/.test(type) ? 0 : stated;
  if (!Number.isSafeInteger(size) || size < 0) throw new Fault('damaged');
  return {
    path,
    target: valueIn(records, 'linkpath', 'K') ?? textAt(block, 157, 100),
    kind: isOldFolder ? 'folder' : (KINDS[type] ?? 'file'),
    time: 1000 * Math.floor(Number(valueIn(records, 'mtime') ?? numberAt(block, 136, 12))),
    ...(await sparseFor(block, type, records, size, reader)),
  };
}

/** Makes the function that gives the next member's header, or undefined at the end. The reader must stand before it. */
export function headerReader(): (reader: ChunkReader) => Promise<TarHeader | undefined> {
  /** Of what a global header may hold, only a time makes sense for every member. */
  let globals: Records = [];
  return async (reader) => {
    let records: Records = [];
    for (let isExtended = false; ; ) {
      const isFirst = reader.position === 0;
      const block = await reader.take(BLOCK);
      // GNU tar and bsdtar do without the blocks of zeros at the end.
      if (block.every((byte) => !byte) && (block.length === BLOCK || !(isFirst || isExtended)))
        return undefined;
      if (block.length < BLOCK) throw new Fault(isFirst && block.length ? 'damaged' : 'truncated');
      if (!isIntact(block)) throw new Fault('damaged');
      const type = String.fromCharCode(block[156] || 0x30);
      // `A` is a Solaris access list.
      if (!'xXgLKA'.includes(type)) return headerOf(block, type, [...globals, ...records], reader);

      const size = numberAt(block, 124, 12);
      if (!(size >= 0)) throw new Fault('damaged');
      if (size > MAX_EXTENSION_BYTES || records.length > MAX_RECORDS) throw new Fault('tooComplex');
      const body = (await takeAll(reader, padded(size))).subarray(0, size);
      if (type === 'g')
        globals = [...globals, ...paxRecords(body)].filter(([key]) => key === 'mtime').slice(-1);
      else if (type === 'L' || type === 'K') records.push([type, textAt(body, 0, size)]);
      // As in GNU tar, a second pax header replaces the first.
      else if (type !== 'A')
        records = records.filter(([key]) => /^[LK]$/.test(key)).concat(paxRecords(body));
      isExtended ||= type !== 'g';
    }
  };
}
