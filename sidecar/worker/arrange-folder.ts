import { createArranger } from '../../core/listing.ts';
import { naturalOrder, positions } from '../../core/order.ts';
import { decodeNames, type Names } from '../folders/folder-index.ts';
import type { Ordering } from '../folders/folders.ts';
import type { SortKeys } from './read-entries.ts';

export interface Arranged {
  positions: Uint32Array;
  /** The entries that are not hidden, whatever the filter. */
  all: number;
  /** The folders among `positions`. */
  folders: number;
}

export function orderNames({ names, caseSensitive }: { names: Names; caseSensitive: boolean }): {
  order: Uint32Array;
} {
  return { order: new Uint32Array(naturalOrder(decodeNames(names), caseSensitive)) };
}

interface Input extends Partial<SortKeys> {
  names: Names;
  ordering: Ordering;
  /** Without it, names stay in byte order. */
  nameOrder?: Uint32Array;
}

export function arrangeFolder({ names, ordering, nameOrder, sizes, times }: Input): Arranged {
  const { folders } = names;
  const byName = positions(folders.length);
  nameOrder?.forEach((position, at) => {
    byName[at] = position;
  });
  const arrange = createArranger({
    names: decodeNames(names),
    nameOrder: byName,
    folders,
    keys: (sort) => (sort === 'size' ? sizes : times) ?? [],
  });
  const order = arrange(ordering);
  return {
    positions: new Uint32Array(order),
    all: arrange({ ...ordering, filter: '' }).length,
    folders: order.reduce((count, at) => count + (folders[at] ?? 0), 0),
  };
}
