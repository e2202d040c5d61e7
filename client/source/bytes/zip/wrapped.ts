// macOS writes zips of over 4 GiB without ZIP64, so their offsets and sizes have lost their high bits.
import type { ByteSource } from '../byte-source.ts';
import { Fault } from '../fault.ts';
import { LOCAL_HEADER_BYTES, localHeaderAt, STORED } from './member.ts';
import type { ZipRecord } from './record.ts';

export const WRAP = 2 ** 32;

const endOf = ({ offset, packedSize }: ZipRecord): number =>
  offset + LOCAL_HEADER_BYTES + packedSize;

/** The members lie in the order of the directory, which starts at `end`. */
export async function unwrapOffsets(
  source: ByteSource,
  records: ZipRecord[],
  end: number,
  signal: AbortSignal,
): Promise<void> {
  let reached = 0;
  for (const record of records) {
    record.offset += WRAP * Math.max(Math.ceil((reached - record.offset) / WRAP), 0);
    reached = endOf(record);
  }
  if (reached > end) throw new Fault('damaged');

  // Each 4 GiB that are left belong to a member of over that size: the last whose header is in its place.
  for (let left = Math.floor((end - reached) / WRAP); left > 0 && records.length; left--) {
    let [found, lost] = [0, records.length];
    while (lost - found > 1) {
      const middle = (found + lost) >> 1;
      if (await localHeaderAt(source, records[middle] as ZipRecord, signal)) found = middle;
      else lost = middle;
    }
    const large = records[found] as ZipRecord;
    large.packedSize += WRAP;
    // Deflate adds at most a few bytes in a thousand.
    while (large.size < 0.99 * large.packedSize) large.size += WRAP;
    if (large.method === STORED) large.size = large.packedSize;
    large.isSizeCut = large.method !== STORED;
    for (const record of records.slice(lost)) record.offset += WRAP;
  }
}
