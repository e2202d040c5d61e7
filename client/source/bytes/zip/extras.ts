// The extra fields of a zip's record, and its times.

import { crc32 } from '../../../../core/crc32.ts';
import { viewOf } from '../chunks.ts';
import type { ZipRecord } from './record.ts';

const SEE_ZIP64 = 0xffffffff;
const ID = {
  zip64: 1,
  ntfs: 10,
  pkwareUnix: 13,
  unixTime: 0x5455,
  oldUnix: 0x5855,
  unicodeName: 0x7075,
};
/** From 1601, where NTFS starts counting, to 1970. */
const NTFS_EPOCH_MILLISECONDS = 11_644_473_600_000;

/** In the visitor's zone, since it names none. */
export const dosTime = (stamp: number): number =>
  new Date(
    1980 + (stamp >>> 25),
    Math.max((stamp >> 21) & 15, 1) - 1,
    Math.max((stamp >> 16) & 31, 1),
    (stamp >> 11) & 31,
    (stamp >> 5) & 63,
    2 * (stamp & 31),
  ).getTime();

function fieldsOf(extras: Uint8Array): Map<number, Uint8Array> {
  const [view, fields] = [viewOf(extras), new Map<number, Uint8Array>()];
  for (let at = 0; at + 4 <= extras.length; ) {
    const end = at + 4 + view.getUint16(at + 2, true);
    if (end <= extras.length) fields.set(view.getUint16(at, true), extras.subarray(at + 4, end));
    at = end;
  }
  return fields;
}

function timeOf(fields: Map<number, Uint8Array>, fromDos: number): number {
  // The high bit means a time before 1970, unless the DOS date is past 2038 as well.
  const unixAt = (field: Uint8Array, at: number): number =>
    1000 * viewOf(field)[fromDos > 1000 * (2 ** 31 - 86_400) ? 'getUint32' : 'getInt32'](at, true);
  const [unix, ntfs] = [fields.get(ID.unixTime), fields.get(ID.ntfs)];
  const old = fields.get(ID.oldUnix) ?? fields.get(ID.pkwareUnix);
  if (unix && unix.length >= 5 && (unix[0] as number) & 1) return unixAt(unix, 1);
  const times = ntfs && fieldsOf(ntfs.subarray(4)).get(1);
  const ticks = times?.length === 24 && viewOf(times).getBigUint64(0, true);
  if (ticks) return Number(ticks / 10_000n) - NTFS_EPOCH_MILLISECONDS;
  return old && old.length >= 8 ? unixAt(old, 4) : fromDos;
}

export function applyExtras(record: ZipRecord, extras: Uint8Array): void {
  const fields = fieldsOf(extras);
  record.time = timeOf(fields, record.time);
  const [zip64, unicode] = [fields.get(ID.zip64), fields.get(ID.unicodeName)];
  const large = (['size', 'packedSize', 'offset'] as const).filter(
    (key) => record[key] === SEE_ZIP64,
  );
  for (const [at, key] of zip64 ? large.entries() : [])
    record[key] = Number(viewOf(zip64 as Uint8Array).getBigUint64(8 * at, true));
  // Its first byte is a version, and its CRC tells whether another program has renamed the member since.
  if (
    unicode?.[0] === 1 &&
    unicode.length > 5 &&
    viewOf(unicode).getUint32(1, true) === crc32(record.name)
  )
    Object.assign(record, { storedName: record.name, name: unicode.subarray(5), isUtf8: true });
}
