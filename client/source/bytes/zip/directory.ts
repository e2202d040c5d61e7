// The directory at the end of a zip file, as PKWARE's APPNOTE lays it out.

import { inSlices } from '../../worker/slices.ts';
import type { ByteSource } from '../byte-source.ts';
import { hexOf, viewOf } from '../chunks.ts';
import { Fault } from '../fault.ts';
import { otherFormatIn } from '../other-formats.ts';
import { bytesAt, MAX_MEMBERS } from '../pieces.ts';
import { applyExtras, dosTime } from './extras.ts';
import type { ZipRecord } from './record.ts';
import { unwrapOffsets, WRAP } from './wrapped.ts';

const SIGNATURE = { record: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator: 0x07064b50 };
const [END_BYTES, LOCATOR_BYTES, END64_BYTES] = [22, 20, 56];
/** The end records with the longest comment. */
const TAIL_BYTES = 0xffff + END_BYTES + LOCATOR_BYTES + END64_BYTES;
const MAX_DIRECTORY = 128 * 2 ** 20;
const RECORD_BYTES = 46;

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

function whyNoEnd(start: Uint8Array): Fault {
  if (!start.length) return new Fault('emptyFile');
  if (hexOf(start).startsWith('504b0708')) return new Fault('splitPart');
  return (
    otherFormatIn(start) ?? new Fault(hexOf(start).startsWith('504b') ? 'truncated' : 'damaged')
  );
}

async function locate(source: ByteSource, signal: AbortSignal): Promise<Location> {
  const { bytes, size } = await source.read(-TAIL_BYTES, TAIL_BYTES, signal);
  const tail = viewOf(bytes);
  let end = findEnd(tail);
  if (end === undefined) {
    throw whyNoEnd((await source.read(0, 8, signal)).bytes);
  }
  let [length, stated] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  let disk = tail.getUint16(end + 4, true);
  if (end >= LOCATOR_BYTES && tail.getUint32(end - LOCATOR_BYTES, true) === SIGNATURE.locator) {
    const named = long(tail, end - 12) - (size - bytes.length);
    const isEnd64 = (at: number): boolean =>
      at >= 0 && at + END64_BYTES <= bytes.length && tail.getUint32(at, true) === SIGNATURE.end64;
    end = [named, end - LOCATOR_BYTES - END64_BYTES].find(isEnd64);
    if (end === undefined) throw new Fault('damaged');
    // Version 6.2 of this record names the algorithm that encrypts the directory.
    if (
      tail.getUint16(end + 14, true) >= 62 &&
      long(tail, end + 4) >= 72 &&
      tail.getUint16(end + 74, true)
    )
      throw new Fault('encrypted');
    [length, stated, disk] = [
      long(tail, end + 40),
      long(tail, end + 48),
      tail.getUint32(end + 16, true),
    ];
  }
  if (disk) throw new Fault('splitPart');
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

/** The systems whose attributes hold a Unix mode: Unix and macOS. */
const UNIX_HOSTS = [3, 19];
const KINDS: Record<number, ZipRecord['kind']> = { 4: 'folder', 10: 'link' };
const DOS_FOLDER = 0x10;

function recordAt(bytes: Uint8Array, view: DataView, at: number): [ZipRecord, next: number] {
  if (view.getUint32(at, true) !== SIGNATURE.record) throw new Fault('damaged');
  const [flags, host] = [view.getUint16(at + 8, true), view.getUint8(at + 5)];
  const nameEnd = at + RECORD_BYTES + view.getUint16(at + 28, true);
  const extrasEnd = nameEnd + view.getUint16(at + 30, true);
  const dosKind = view.getUint8(at + 38) & DOS_FOLDER ? 'folder' : undefined;
  const record: ZipRecord = {
    name: bytes.subarray(at + RECORD_BYTES, nameEnd),
    isUtf8: Boolean(flags & 0x800),
    isFromDos: host === 0,
    isEncrypted: Boolean(flags & 1),
    kind: UNIX_HOSTS.includes(host) ? KINDS[view.getUint8(at + 41) >> 4] : dosKind,
    method: view.getUint16(at + 10, true),
    time: dosTime(view.getUint32(at + 12, true)),
    crc: view.getUint32(at + 16, true),
    packedSize: view.getUint32(at + 20, true),
    size: view.getUint32(at + 24, true),
    offset: view.getUint32(at + 42, true),
  };
  if (extrasEnd > nameEnd) applyExtras(record, bytes.subarray(nameEnd, extrasEnd));
  return [record, extrasEnd + view.getUint16(at + 32, true)];
}

export async function readZipDirectory(
  source: ByteSource,
  signal: AbortSignal,
): Promise<ZipRecord[]> {
  const { start, length, shift, bytes: known } = await locate(source, signal);
  const bytes = known ?? (await bytesAt(source, start, length, signal));
  const [view, rest] = [viewOf(bytes), inSlices(signal)];
  const records: ZipRecord[] = [];
  // The stated count is not used: some writers let it wrap at 65,536.
  for (let at = 0; at < length; await rest()) {
    const [record, next] = recordAt(bytes, view, at);
    record.offset += shift % WRAP;
    if (records.push(record) > MAX_MEMBERS) throw new Fault('memberLimit', MAX_MEMBERS);
    at = next;
  }
  if (shift >= WRAP) await unwrapOffsets(source, records, start, signal);
  return records;
}
