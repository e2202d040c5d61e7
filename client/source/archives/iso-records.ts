// The directory records of ISO 9660 (ECMA-119), with the names of Joliet and Rock Ridge.
import { decodeBytes } from '../../../core/name-bytes.ts';
import { concat, viewOf } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import type { Extent } from '../bytes/inner-sources.ts';

export const SECTOR = 2048;
const FLAG = { folder: 2, associated: 4, continued: 0x80 };
/** How often Rock Ridge's fields may go on elsewhere. */
const MAX_CONTINUATIONS = 8;

export interface IsoRecord {
  extent: Extent;
  time: number;
  isFolder: boolean;
  /** The file goes on in the next record. */
  isContinued: boolean;
  /** `.`, `..`, or a Macintosh resource fork. */
  isHidden: boolean;
  name: Uint8Array;
  /** Where Rock Ridge keeps its fields. */
  systemUse: Uint8Array;
}

/** The last byte of a time is its zone, in quarters of an hour. */
const zoneOf = (bytes: Uint8Array): number => viewOf(bytes).getInt8(bytes.length - 1) * 900_000;

/** NaN where it is all zeros, which means that there is none. */
function shortTime(bytes: Uint8Array): number {
  const [year = 0, month = 0, day, hour, minute, second] = bytes;
  return month
    ? Date.UTC(1900 + year, month - 1, day, hour, minute, second) - zoneOf(bytes)
    : Number.NaN;
}

const longTime = (bytes: Uint8Array): number =>
  Date.parse(
    decodeBytes(bytes.subarray(0, 14)).replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6Z'),
  ) - zoneOf(bytes);

export function parseRecord(bytes: Uint8Array): IsoRecord {
  const view = viewOf(bytes);
  const [flags, nameLength] = [view.getUint8(25), view.getUint8(32)];
  return {
    extent: {
      start: (view.getUint32(2, true) + view.getUint8(1)) * SECTOR,
      length: view.getUint32(10, true),
    },
    time: shortTime(bytes.subarray(18, 25)),
    isFolder: Boolean(flags & FLAG.folder),
    isContinued: Boolean(flags & FLAG.continued),
    isHidden: Boolean(flags & FLAG.associated) || (nameLength === 1 && view.getUint8(33) < 2),
    name: bytes.subarray(33, 33 + nameLength),
    systemUse: bytes.subarray(33 + (nameLength | 1)),
  };
}

export function parseDirectory(bytes: Uint8Array): IsoRecord[] {
  const records: IsoRecord[] = [];
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] as number;
    if (length) records.push(parseRecord(bytes.subarray(at, at + length)));
    // No record crosses a sector's end, and zeros fill what is left.
    at += length || SECTOR - (at % SECTOR);
  }
  return records;
}

/** Rock Ridge's fields by their two letters, each without its head of four bytes. */
export type Fields = Map<string, Uint8Array[]>;

export async function readFields(
  systemUse: Uint8Array,
  read: (extent: Extent) => Promise<Uint8Array>,
): Promise<Fields> {
  const fields: Fields = new Map();
  let area = systemUse;
  for (let step = 0; step <= MAX_CONTINUATIONS; step++) {
    fields.delete('CE');
    for (let at = 0; (area[at + 2] ?? 0) >= 4; at += area[at + 2] as number) {
      const id = String.fromCharCode(...area.subarray(at, at + 2));
      fields.set(id, [
        ...(fields.get(id) ?? []),
        area.subarray(at + 4, at + (area[at + 2] as number)),
      ]);
    }
    const [next] = fields.get('CE') ?? [];
    if (!next) return fields;
    const view = viewOf(next);
    const start = view.getUint32(0, true) * SECTOR + view.getUint32(8, true);
    area = await read({ start, length: Math.min(view.getUint32(16, true), SECTOR) });
  }
  throw new Fault('damaged');
}

export function rockRidgeName(fields: Fields): string | undefined {
  const parts = fields.get('NM');
  return parts && decodeBytes(concat(parts.map((part) => part.subarray(1))));
}

const TIME_FLAG = { created: 1, modified: 2, isLong: 0x80 };

/** When the file itself was changed. The record's own time may be that of making the image. */
export function rockRidgeTime(fields: Fields): number | undefined {
  const [field] = fields.get('TF') ?? [];
  const flags = field?.[0] ?? 0;
  const length = flags & TIME_FLAG.isLong ? 17 : 7;
  const start = 1 + (flags & TIME_FLAG.created ? length : 0);
  if (!field || !(flags & TIME_FLAG.modified) || field.length < start + length) return undefined;
  return (length > 7 ? longTime : shortTime)(field.subarray(start, start + length));
}

const SPECIAL_COMPONENTS: Record<number, string> = { 2: '.', 4: '..', 8: '' };

export function linkTarget(fields: Fields): string | undefined {
  const parts = fields.get('SL');
  if (!parts) return undefined;
  const bytes = concat(parts.map((part) => part.subarray(1)));
  let target = '';
  for (let at = 0; at + 1 < bytes.length; at += 2 + (bytes[at + 1] as number)) {
    const [flags = 0, length = 0] = bytes.subarray(at, at + 2);
    const text =
      SPECIAL_COMPONENTS[flags & ~1] ?? decodeBytes(bytes.subarray(at + 2, at + 2 + length));
    target += flags & 1 ? text : `${text}/`;
  }
  return target.replace(/(?!^)\/$/, '');
}
