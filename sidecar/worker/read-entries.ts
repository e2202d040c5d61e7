import { encodeBytes } from '../../core/encode-bytes.ts';
import type { Entry } from '../../core/entry.ts';
import { entryOf, modifiedAt } from '../disk.ts';
import { decodeNames, type Names } from '../folders/folder-index.ts';
import { FORMATS, type FormatName } from '../formats/formats.ts';
import type { Place } from '../request/gate.ts';
import { statEntry } from './stat-entry.ts';

interface Input {
  place: Place;
  names: Names;
}

export interface SortKeys {
  sizes: Float64Array;
  times: Float64Array;
}

export function readEntries({ place, names }: Input): Entry[] {
  const entries: Entry[] = [];
  for (const name of decodeNames(names)) {
    const stats = statEntry(place, name);
    if (stats) entries.push(entryOf(name, stats));
  }
  return entries;
}

export const formatEntries = (input: Input & { format: FormatName }): Uint8Array =>
  encodeBytes(FORMATS[input.format].rows(readEntries(input)));

export function readSortKeys({ place, names }: Input): SortKeys {
  const sizes = new Float64Array(names.folders.length);
  const times = new Float64Array(names.folders.length);
  decodeNames(names).forEach((name, at) => {
    const stats = statEntry(place, name);
    sizes[at] = stats?.isFile() ? stats.size : -1;
    times[at] = stats ? modifiedAt(stats) / 1000 : 0;
  });
  return { sizes, times };
}
