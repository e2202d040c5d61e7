// A block holds a few hundred items, column by column, which compresses best.
import type { EntryType } from '../entry.ts';
import { type Border, type Item, STOPS, TOTAL_NAMES, totalsFrom } from './format.ts';
import { damaged, encodeRecord, type RecordReader } from './record.ts';

const TYPES: EntryType[] = ['file', 'directory', 'other'];
const [LINK, STOP] = [4, 8];

/** A name or path that could lead a link out of the index's folder. */
const STRAYS = /(?:^|\/)\.{0,2}\//;

function folderFrom(path: string): string {
  if (STRAYS.test(path) || (path && !path.endsWith('/'))) damaged();
  return path;
}

const kindOf = ({ type, isLink, stop }: Item): number =>
  TYPES.indexOf(type) + LINK * Number(isLink) + STOP * (stop ? STOPS.indexOf(stop) + 1 : 0);

/** Files of one folder often have nearly the same time. An odd number is a step back. */
const encodeStep = (step: number): number => (step < 0 ? -2 * step - 1 : 2 * step);
const decodeStep = (code: number): number => (code % 2 ? -(code + 1) / 2 : code / 2);

export function encodeBlock(items: Item[]): Uint8Array {
  const [folders, counts]: [string[], number[]] = [[], []];
  for (const { folder } of items) {
    if (folder !== folders.at(-1)) counts[folders.push(folder) - 1] = 0;
    (counts[counts.length - 1] as number)++;
  }
  const numbers = [folders.length].concat(
    counts,
    items.map(kindOf),
    items.map(({ size }) => size),
    items.map(({ time }, at) => encodeStep(time - (items[at - 1]?.time ?? 0))),
  );
  for (const { totals } of items)
    if (totals) numbers.push(...TOTAL_NAMES.map((name) => totals[name]));
  return encodeRecord(numbers, folders.concat(items.map(({ name }) => name)));
}

export function decodeBlock(record: RecordReader): Item[] {
  const counts = record.numbers(record.number());
  const length = counts.reduce((sum, count) => sum + count, 0);
  const [kinds, sizes, steps] = [1, 2, 3].map(() => record.numbers(length));
  const folders = record.texts(counts.length).map(folderFrom);
  const items: Item[] = [];
  let time = 0;
  folders.forEach((folder, run) => {
    for (let left = counts[run] as number; left > 0; left--) {
      const [name, at] = [record.text(), items.length];
      const kind = kinds?.[at] as number;
      const type = TYPES[kind % LINK] ?? damaged();
      if (name.includes('/') || STRAYS.test(`${name}/`)) damaged();
      time += decodeStep(steps?.[at] as number);
      const size = sizes?.[at] as number;
      const item: Item = { folder, name, type, size, time, isLink: (kind & LINK) > 0 };
      if (kind >= STOP) item.stop = STOPS[Math.floor(kind / STOP) - 1] ?? damaged();
      if (type === 'directory') item.totals = totalsFrom(() => record.number());
      items.push(item);
    }
  });
  return items;
}

export const encodeBorders = (borders: Border[]): Uint8Array =>
  encodeRecord(
    borders.map(({ stop }) => Number(stop === 'zone')),
    borders.map(({ path }) => path),
  );

export const decodeBorders = (record: RecordReader): Border[] =>
  record
    .numbers()
    .map((isZone) => ({ path: folderFrom(record.text()), stop: isZone ? 'zone' : 'unknown' }));
