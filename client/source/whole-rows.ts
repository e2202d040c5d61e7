import { type Entry, isFolder } from '../../core/entry.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { type Arrangement, createArranger } from '../../core/listing.ts';
import { COMPANION_NAME } from '../../core/window.ts';
import type { Rows } from './rows.ts';

function prepare(entries: Entry[]): (arrangement: Arrangement) => Rows {
  const entryAt = (position: number): Entry => entries[position] as Entry;
  const companions = entries.filter(
    (entry) => entry.type === 'file' && COMPANION_NAME.test(entry.name),
  );
  const arrange = createArranger({
    names: entries.map((entry) => entry.name),
    isFolder: (position) => isFolder(entryAt(position)),
    size: (position) => entryAt(position).size ?? -1,
    time: (position) => parseHttpDate(entryAt(position).mtime),
  });

  return (arrangement) => {
    const order = arrange(arrangement);
    let folders = 0;
    let bytes = 0;
    for (const position of order) {
      const entry = entryAt(position);
      if (isFolder(entry)) folders++;
      else bytes += entry.size ?? 0;
    }
    return {
      length: order.length,
      all: arrange({ ...arrangement, filter: '' }).length,
      folders,
      bytes,
      companions,
      at: (index) => entries[order[index] ?? -1],
      indexOf: (name) => order.indexOf(entries.findIndex((entry) => entry.name === name)),
      load: async (start, end) => order.slice(start, end).map(entryAt),
    };
  };
}

let current: { entries: Entry[]; rows: ReturnType<typeof prepare> } | undefined;

/** The rows of a folder that is in memory whole. */
export function wholeRows(entries: Entry[], arrangement: Arrangement): Rows {
  if (current?.entries !== entries) current = { entries, rows: prepare(entries) };
  return current.rows(arrangement);
}
