import {
  type AsyncBuffer,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaTree,
} from 'hyparquet';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { concat } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { bytesAt, MAX_UNPACKED } from '../../source/bytes/pieces.ts';
import { COVERED, type Sheet, type StatedColumn } from '../../viewers/table/sheet.ts';
import { cellText, withoutTypes } from './cells.ts';
import { compressors, isSupported } from './codecs.ts';
import { readFooter } from './footer.ts';
import { storedIn, storedTypeOf } from './stored.ts';
import { typeOf } from './type-names.ts';

/** Rows are taken into memory so many cells at a time. */
const LOAD_CELLS = 500_000;
const MAX_HELD_CHARACTERS = 2 ** 28;
const UNREADABLE = '?';

/** What this throws, other than a Fault, comes from the library and means damage. */
export async function openParquet(read: ByteSource['read']): Promise<Sheet> {
  const { metadata, size } = await readFooter({ read });
  const root = parquetSchema(metadata);
  const { children } = root;
  const bare = withoutTypes(metadata, root);
  // Some writers leave the footer's own total at 0.
  const count = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  const columns: StatedColumn[] = children.map((column) => ({
    name: { text: column.element.name },
    type: typeOf(column),
    storedType: storedTypeOf(column),
  }));
  /** The reads for the last rows. The next mostly need the same chunks. */
  let kept = { groups: [] as RowGroup[], slices: new Map<string, ArrayBuffer>() };

  function groupsOf(start: number, end: number): RowGroup[] {
    let passed = 0;
    return metadata.row_groups.filter(({ num_rows }) => {
      passed += Number(num_rows);
      return passed > start && passed - Number(num_rows) < end;
    });
  }

  const costOf = (start: number, end: number): number =>
    groupsOf(start, end)
      .filter((group) => !kept.groups.includes(group))
      .flatMap((group) => group.columns)
      // With an index of its pages, only one or two of those are read.
      .reduce(
        (sum, chunk) =>
          sum + (chunk.offset_index_offset ? 0 : Number(chunk.meta_data?.total_compressed_size)),
        0,
      );

  let fetched = 0;
  function fileFor(slices: Map<string, ArrayBuffer>): AsyncBuffer {
    let own = 0;
    return {
      byteLength: size,
      async slice(start, end = size) {
        const key = `${start} ${end}`;
        const known = slices.get(key) ?? kept.slices.get(key);
        own += end - start;
        if (end > size) throw new Fault('damaged');
        if (own > MAX_UNPACKED) throw new Fault('unpackLimit', MAX_UNPACKED);
        if (!known) fetched += end - start;
        slices.set(key, known ?? concat([await bytesAt({ read }, start, end - start)]).buffer);
        return slices.get(key) as ArrayBuffer;
      },
    };
  }

  async function readColumns(
    some: SchemaTree[],
    rowStart: number,
    rowEnd: number,
    file: AsyncBuffer,
  ): Promise<string[][]> {
    const names = some.map(({ element }) => element.name);
    for (const chunk of groupsOf(rowStart, rowEnd).flatMap((group) => group.columns)) {
      const { codec = '?', path_in_schema: [name] = [] } = chunk.meta_data ?? {};
      if (name !== undefined && some !== children && !names.includes(name)) continue;
      if (chunk.crypto_metadata) throw new Fault('encrypted');
      if (!isSupported(codec)) throw new Fault('unknownMethod', codec);
    }
    let rows: unknown[][] = [];
    await parquetRead({
      ...{ file, metadata: bare, rowStart, rowEnd, useOffsetIndex: true, utf8: false },
      columns: some === children ? undefined : names,
      compressors: compressors(),
      // For INT96, which has no type to leave out.
      parsers: { timestampFromNanoseconds: (nanoseconds: bigint) => nanoseconds },
      onComplete(all: unknown[][]) {
        rows = all;
      },
    });
    if (rows.length !== rowEnd - rowStart) throw new Fault('damaged');
    return rows.map((row) => some.map((column, at) => cellText(row[at], column)));
  }

  /** Where the rows cannot be read whole, each column is tried alone, so that one hides no other. */
  async function readRows(start: number, end: number): Promise<string[][]> {
    const slices = new Map<string, ArrayBuffer>();
    const rows = await readColumns(children, start, end, fileFor(slices)).catch(async () => {
      const cells: (string[][] | undefined)[] = [];
      for (const [at, column] of children.entries()) {
        const note = (error: unknown): undefined => {
          const { kind, detail } = error instanceof Fault ? error : new Fault('cannotDecode');
          Object.assign(columns[at] as StatedColumn, { problem: { kind, detail } });
        };
        cells.push(await readColumns([column], start, end, fileFor(slices)).catch(note));
      }
      return Array.from({ length: end - start }, (_, row) =>
        cells.map((each) => each?.[row]?.[0] ?? UNREADABLE),
      );
    });
    kept = { groups: groupsOf(start, end), slices };
    return rows;
  }

  const held: string[][] = [];
  let characters = 0;
  const step = Math.ceil(LOAD_CELLS / Math.max(children.length, 1));
  const hasRoom = (): boolean =>
    !held.length ||
    (held.length * children.length < COVERED.cells &&
      characters < MAX_HELD_CHARACTERS &&
      fetched <= MAX_UNPACKED);

  return {
    shape: () => ({
      columnCount: columns.length,
      count,
      isCounted: true,
      held: held.length,
      canLoad:
        held.length >= count || !hasRoom()
          ? undefined
          : held.length && fetched > COVERED.bytes
            ? 'beyond'
            : 'covered',
    }),
    column: (at) => columns[at] as StatedColumn,
    async load() {
      if (!held.length) fetched = 0;
      for (const row of await readRows(held.length, Math.min(held.length + step, count))) {
        held.push(row);
        for (const cell of row) characters += cell.length;
      }
    },
    rowAt: (at) => held[at] as string[],
    storedAt: (row, column) => storedIn(held[row]?.[column] ?? '', columns[column]?.storedType),
    costOf,
    read: readRows,
  };
}
