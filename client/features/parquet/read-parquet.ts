import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type RowGroup,
} from 'hyparquet';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { concat, viewOf } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { bytesAt, MAX_UNPACKED } from '../../source/bytes/pieces.ts';
import { PAGE_ROWS } from './calls.ts';
import { cellText, typeOf } from './cells.ts';
import { compressors, isSupported } from './codecs.ts';
import { TIME_PARSERS } from './times.ts';

const TAIL_BYTES = 2 ** 14;
const MAX_FOOTER = 64 * 2 ** 20;

export interface Parquet {
  columns: { name: string; type: string }[];
  count: number;
  /** The bytes that the page from this row on may still have to fetch. */
  costOf(start: number): number;
  readPage(start: number): Promise<string[][]>;
}

async function readFooter(
  source: Pick<ByteSource, 'read'>,
): Promise<{ metadata: FileMetaData; size: number }> {
  const { bytes: tail, size } = await source.read(-TAIL_BYTES, TAIL_BYTES);
  const markOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  const mark = markOf(tail.subarray(-4));
  if (mark === 'PARE') throw new Fault('encrypted');
  if (mark !== 'PAR1' || size < 12)
    throw new Fault(markOf((await source.read(0, 4)).bytes) === 'PAR1' ? 'truncated' : 'damaged');
  const length = viewOf(tail).getUint32(tail.length - 8, true) + 8;
  if (length > Math.min(size, MAX_FOOTER)) throw new Fault('damaged');
  const rest = await bytesAt(source, size - length, Math.max(length - tail.length, 0));
  return { metadata: parquetMetadata(concat([rest, tail]).buffer), size };
}

/** What this throws, other than a Fault, comes from the library and means damage. */
export async function openParquet(source: Pick<ByteSource, 'read'>): Promise<Parquet> {
  const { metadata, size } = await readFooter(source);
  const { children } = parquetSchema(metadata);
  // Some writers leave the footer's own total at 0.
  const count = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  /** The reads of the last page. The next mostly needs the same chunks. */
  let kept = { groups: [] as RowGroup[], slices: new Map<string, ArrayBuffer>() };

  function groupsOf(start: number): RowGroup[] {
    let end = 0;
    return metadata.row_groups.filter(({ num_rows }) => {
      end += Number(num_rows);
      return end > start && end - Number(num_rows) < start + PAGE_ROWS;
    });
  }

  const costOf = (start: number): number =>
    groupsOf(start)
      .filter((group) => !kept.groups.includes(group))
      .flatMap(({ columns }) => columns)
      // With an index of its pages, only one or two of those are read.
      .reduce(
        (sum, chunk) =>
          sum + (chunk.offset_index_offset ? 0 : Number(chunk.meta_data?.total_compressed_size)),
        0,
      );

  async function readPage(rowStart: number): Promise<string[][]> {
    const groups = groupsOf(rowStart);
    for (const chunk of groups.flatMap(({ columns }) => columns)) {
      if (chunk.crypto_metadata) throw new Fault('encrypted');
      const codec = chunk.meta_data?.codec ?? '?';
      if (!isSupported(codec)) throw new Fault('unknownMethod', codec);
    }
    if (costOf(rowStart) > MAX_UNPACKED) throw new Fault('unpackLimit', MAX_UNPACKED);
    const slices = new Map<string, ArrayBuffer>();
    let fetched = 0;
    const file: AsyncBuffer = {
      byteLength: size,
      async slice(start, end = size) {
        const key = `${start} ${end}`;
        fetched += end - start;
        if (end > size) throw new Fault('damaged');
        if (fetched > MAX_UNPACKED) throw new Fault('unpackLimit', MAX_UNPACKED);
        slices.set(
          key,
          kept.slices.get(key) ?? concat([await bytesAt(source, start, end - start)]).buffer,
        );
        return slices.get(key) as ArrayBuffer;
      },
    };
    let rows: unknown[][] = [];
    const onComplete = (read: unknown[][]): void => {
      rows = read;
    };
    const range = { rowStart, rowEnd: Math.min(rowStart + PAGE_ROWS, count), useOffsetIndex: true };
    await parquetRead({
      file,
      metadata,
      ...range,
      compressors: compressors(),
      parsers: TIME_PARSERS,
      onComplete,
    });
    kept = { groups, slices };
    return rows.map((row) => children.map((column, at) => cellText(row[at], column)));
  }

  const columns = children.map((column) => ({ name: column.element.name, type: typeOf(column) }));
  return { columns, count, costOf, readPage };
}
