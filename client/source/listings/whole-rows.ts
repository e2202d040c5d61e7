import { type Entry, isFolder } from '../../../core/entry.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { type Arrangement, createArranger } from '../../../core/listing.ts';
import { COMPANION_NAME } from '../../../core/window.ts';
import type { Rows } from './rows.ts';

export const companionsOf = (entries: Entry[]): Entry[] =>
  entries.filter((entry) => entry.type === 'file' && COMPANION_NAME.test(entry.name));

/** The bytes below folders, by name, which a listing does not give. */
export type FolderSizes = ReadonlyMap<string, number>;

/** Makes the function that arranges these entries. */
export function rowsOf(
  entries: Entry[],
  measured?: FolderSizes,
): (arrangement: Arrangement) => Rows {
  const entryAt = (position: number): Entry => entries[position] as Entry;
  const companions = companionsOf(entries);
  // Flat columns spare the loops over rows a jump into each entry.
  const folders = entries.map((entry) => Number(isFolder(entry)));
  const sizes = entries.map((entry) => entry.size ?? -1);
  const sizesToSortBy = (): number[] =>
    measured ? entries.map(({ name, size }) => size ?? measured.get(name) ?? -1) : sizes;
  const arrange = createArranger({
    names: entries.map((entry) => entry.name),
    folders,
    keys: (sort) =>
      sort === 'size' ? sizesToSortBy() : entries.map((entry) => parseHttpDate(entry.mtime) / 1000),
  });

  return (arrangement) => {
    const order = arrange(arrangement);
    const total = (column: number[]): number => {
      let sum = 0;
      for (let at = 0; at < order.length; at++)
        sum += Math.max(column[order[at] as number] as number, 0);
      return sum;
    };
    return {
      length: order.length,
      all: arrange({ ...arrangement, filter: '' }).length,
      folders: total(folders),
      bytes: total(sizes),
      companions,
      at: (index) => entries[order[index] ?? -1],
      indexOf: (name) => order.indexOf(entries.findIndex((entry) => entry.name === name)),
      load: async (start, end) => order.slice(start, end).map(entryAt),
    };
  };
}

let current:
  | { entries: Entry[]; measured?: FolderSizes; rows: ReturnType<typeof rowsOf> }
  | undefined;

/** The rows of a folder that is in memory whole. */
export function wholeRows(
  entries: Entry[],
  arrangement: Arrangement,
  measured?: FolderSizes,
): Rows {
  if (current?.entries !== entries || current.measured !== measured)
    current = { entries, measured, rows: rowsOf(entries, measured) };
  return current.rows(arrangement);
}
