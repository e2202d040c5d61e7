// The directory at the end of a zip file, as PKWARE's APPNOTE lays it out.

import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { viewOf } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { bytesAt } from '../../source/bytes/pieces.ts';
import { crc32 } from './crc32.ts';

export interface ZipRecord {
  /** In UTF-8 if `isUtf8`, and else in any encoding. */
  name: Uint8Array;
  isUtf8: boolean;
  isFromDos: boolean;
  isEncrypted: boolean;
  method: number;
  time: number;
  crc: number;
  packedSize: number;
  size: number;
  /** Of its local header. */
  offset: number;
}

const SIGNATURE = { record: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator: 0x07064b50 };
const [END_BYTES, LOCATOR_BYTES, END64_BYTES] = [22, 20, 56];
/** The end records with the longest comment. */
const TAIL_BYTES = 0xffff + END_BYTES + LOCATOR_BYTES + END64_BYTES;
const MAX_DIRECTORY = 128 * 2 ** 20;
const SEE_ZIP64 = 0xffffffff;
const EXTRA = { zip64: 0x0001, unixTime: 0x5455, unicodeName: 0x7075 };

const long = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

/** A comment may hold the signature too, so a record whose comment ends with the file goes first. */
function findEnd(tail: DataView): number | undefined {
  const found: number[] = [];
  for (let at = tail.byteLength - END_BYTES; at >= 0; at--)
    if (tail.getUint32(at, true) === SIGNATURE.end) found.push(at);
  return (
    found.findLast((at) => at + END_BYTES + tail.getUint16(at + 20, true) === tail.byteLength) ??
    found[0]
  );
}

interface Location {
  start: number;
  length: number;
  /** What stands before the zip, as a self-extractor's program does. */
  shift: number;
  /** The directory itself, where it has come with the end of the file. */
  bytes?: Uint8Array;
}

async function locate(source: ByteSource, signal: AbortSignal): Promise<Location> {
  const { bytes, size } = await source.read(-TAIL_BYTES, TAIL_BYTES, signal);
  const tail = viewOf(bytes);
  let end = findEnd(tail);
  if (end === undefined) {
    const [first, second] = (await source.read(0, 2, signal)).bytes;
    throw new Fault(first === 0x50 && second === 0x4b ? 'truncated' : 'damaged');
  }
  let [length, stated] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  let disk = tail.getUint16(end + 4, true);
  if (end >= LOCATOR_BYTES && tail.getUint32(end - LOCATOR_BYTES, true) === SIGNATURE.locator) {
    const named = long(tail, end - 12) - (size - bytes.length);
    const isEnd64 = (at: number): boolean =>
      at >= 0 && at + END64_BYTES <= bytes.length && tail.getUint32(at, true) === SIGNATURE.end64;
    end = [named, end - LOCATOR_BYTES - END64_BYTES].find(isEnd64);
    if (end === undefined) throw new Fault('damaged');
    [length, stated, disk] = [
      long(tail, end + 40),
      long(tail, end + 48),
      tail.getUint32(end + 16, true),
    ];
  }
  // The last part of a split archive
  if (disk) throw new Fault('truncated');
  if (length > MAX_DIRECTORY) throw new Fault('unpackLimit', MAX_DIRECTORY);
  const start = size - bytes.length + end - length;
  if (start < stated) throw new Fault('damaged');
  return {
    start,
    length,
    shift: start - stated,
    bytes: end >= length ? bytes.subarray(end - length, end) : undefined,
  };
}

/** In the visitor's zone, since it names none. */
const dosTime = (stamp: number): number =>
  new Date(
    1980 + (stamp >>> 25),
    ((stamp >> 21) & 15) - 1,
    (stamp >> 16) & 31,
    (stamp >> 11) & 31,
    (stamp >> 5) & 63,
    2 * (stamp & 31),
  ).getTime();

function applyExtras(record: ZipRecord, extras: Uint8Array): void {
  const view = viewOf(extras);
  for (let at = 0; at + 4 <= extras.length; ) {
    const [id, length] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
    let field = at + 4;
    at = field + length;
    if (at > extras.length) return;
    if (id === EXTRA.zip64) {
      for (const key of ['size', 'packedSize', 'offset'] as const) {
        if (record[key] !== SEE_ZIP64) continue;
        record[key] = long(view, field);
        field += 8;
      }
    } else if (id === EXTRA.unixTime && length >= 5 && view.getUint8(field) & 1)
      record.time = 1000 * view.getUint32(field + 1, true);
    else if (
      id === EXTRA.unicodeName &&
      length > 5 &&
      view.getUint32(field + 1, true) === crc32(record.name)
    )
      Object.assign(record, { name: extras.subarray(field + 5, at), isUtf8: true });
  }
}

export async function readZipDirectory(
  source: ByteSource,
  signal: AbortSignal,
): Promise<ZipRecord[]> {
  const { start, length, shift, bytes: known } = await locate(source, signal);
  const bytes = known ?? (await bytesAt(source, start, length, signal));
  const view = viewOf(bytes);
  const records: ZipRecord[] = [];
  // The stated count is not used: some writers let it wrap at 65,536.
  for (let at = 0; at < length; ) {
    if (view.getUint32(at, true) !== SIGNATURE.record) throw new Fault('damaged');
    const flags = view.getUint16(at + 8, true);
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extrasEnd = nameEnd + view.getUint16(at + 30, true);
    const record: ZipRecord = {
      name: bytes.subarray(at + 46, nameEnd),
      isUtf8: Boolean(flags & 0x800),
      isFromDos: view.getUint8(at + 5) === 0,
      isEncrypted: Boolean(flags & 1),
      method: view.getUint16(at + 10, true),
      time: dosTime(view.getUint32(at + 12, true)),
      crc: view.getUint32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    if (extrasEnd > nameEnd) applyExtras(record, bytes.subarray(nameEnd, extrasEnd));
    record.offset += shift;
    records.push(record);
    at = extrasEnd + view.getUint16(at + 32, true);
  }
  return records;
}
