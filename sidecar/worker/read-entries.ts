import { encodeBytes } from '../../core/encode-bytes.ts';
import type { Entry } from '../../core/entry.ts';
import { entryOf, modifiedAt } from '../disk.ts';
import { FORMATS, type FormatName } from '../formats/formats.ts';
import type { FactColumns } from '../model/facts.ts';
import { decodeNames, decodeRaw, eachName, type Names } from '../model/names.ts';
import type { FolderAddress } from '../policy.ts';
import { JsonRows } from './json-rows.ts';
import { statEntry } from './stat-entry.ts';

interface Input extends Names {
  address: FolderAddress;
}

export function readEntries(input: Input): Entry[] {
  const entries: Entry[] = [];
  for (const name of decodeNames(input)) {
    const { stats } = statEntry(input.address, name);
    if (stats) entries.push(entryOf(name, stats));
  }
  return entries;
}

export function formatEntries(input: Input & { format: FormatName }): Uint8Array {
  if (input.format !== 'json') return encodeBytes(FORMATS[input.format].rows(readEntries(input)));
  const rows = new JsonRows(input.offsets.length, input.bytes.length);
  eachName(input, (raw) => {
    const { stats } = statEntry(input.address, decodeRaw(raw));
    if (stats) rows.add(raw, stats);
  });
  return rows.finish();
}

export function readFacts(input: Input): FactColumns {
  const names = decodeNames(input);
  const kinds = new Uint8Array(names.length);
  const sizes = new Float64Array(names.length);
  const times = new Float64Array(names.length);
  names.forEach((name, at) => {
    const { kind, stats } = statEntry(input.address, name);
    kinds[at] = kind;
    sizes[at] = stats?.isFile() ? stats.size : -1;
    times[at] = stats ? modifiedAt(stats) : 0;
  });
  return { kinds, sizes, times };
}
