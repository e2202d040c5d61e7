// Turns items into an index. It keeps one block of them in memory, and the rows.
import { randomInt } from 'node:crypto';
import { readSync, writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { fold } from '../../core/filter.ts';
import { encodeBlock, encodeBorders } from '../../core/search-index/block.ts';
import {
  type Border,
  type Item,
  keyOf,
  type Stop,
  TOTAL_NAMES,
  type Totals,
  totalsFrom,
} from '../../core/search-index/format.ts';
import { forEachGram, ROW_COUNT } from '../../core/search-index/grams.ts';
import {
  encodeHead,
  encodePreamble,
  GUIDE_PAGE,
  type Head,
  rowShapeOf,
  seal,
} from '../../core/search-index/head.ts';
import { encodeRecord } from '../../core/search-index/record.ts';

/** A block ends at either. Too many grams in one would set most of its bits. */
const BLOCK = { items: 512, characters: 16_000 };
/** Fewer blocks are read faster than their rows would be. */
const MIN_BLOCKS_FOR_ROWS = 16;
const COPY_BYTES = 2 ** 20;

const COUNTED_AS: Record<Stop, keyof Totals | undefined> = {
  page: 'pages',
  closed: 'closed',
  loop: undefined,
  zone: 'borders',
  unknown: 'borders',
};

const onlyOne = (counted?: keyof Totals): Totals => totalsFrom((name) => Number(name === counted));

export class IndexWriter {
  readonly #id = randomInt(2 ** 32);
  readonly #scratch: number;
  #written = 0;
  #items: Item[] = [];
  #characters = 0;
  readonly #blocks: { length: number; key: string; newest: number }[] = [];
  /** One for each eight blocks, with a byte for each row. */
  readonly #stripes: Uint8Array[] = [];
  readonly #borders: Border[] = [];
  /** Of the folders whose own item is still to come. */
  readonly #totals = new Map<string, Totals>();

  /** `scratch` is an empty file, open for writing and reading. */
  constructor(scratch: number) {
    this.#scratch = scratch;
  }

  /** Takes items in the order of their keys, and gives each folder its totals. */
  add(item: Item): void {
    const { folder, name, type, stop } = item;
    const sum = this.#totals.get(folder) ?? onlyOne('folders');
    this.#totals.set(folder, sum);
    if (type === 'directory') {
      const path = `${folder}${name}/`;
      item.totals = this.#totals.get(path) ?? onlyOne(stop ? COUNTED_AS[stop] : 'folders');
      this.#totals.delete(path);
      for (const total of TOTAL_NAMES) sum[total] += item.totals[total];
      if (stop === 'zone' || stop === 'unknown') this.#borders.push({ path, stop });
    } else if (type === 'file') sum.files++;
    // Sparse files can claim any size.
    sum.bytes = Math.min(sum.bytes + item.size, Number.MAX_SAFE_INTEGER);
    this.#characters += name.length;
    const isFull = this.#items.push(item) >= BLOCK.items || this.#characters >= BLOCK.characters;
    if (isFull) this.#endBlock();
  }

  /** Gives the length of the piece. */
  #append(content: Uint8Array): number {
    const piece = seal(content, this.#id, this.#written);
    writeFileSync(this.#scratch, piece);
    this.#written += piece.length;
    return piece.length;
  }

  #endBlock(): void {
    const [items, number] = [this.#items, this.#blocks.length];
    const [first] = items;
    if (!first) return;
    [this.#items, this.#characters] = [[], 0];
    if (number % 8 === 0) this.#stripes.push(new Uint8Array(ROW_COUNT));
    const [stripe, bit] = [this.#stripes.at(-1) as Uint8Array, 1 << (number % 8)];
    const set = (row: number): void => {
      (stripe[row] as number) |= bit;
    };
    for (const { name } of items) forEachGram(fold(name), set);
    this.#blocks.push({
      length: this.#append(deflateSync(encodeBlock(items))),
      key: keyOf(first.folder, first.totals ? 'subfolders' : 'files'),
      newest: Math.max(...items.map(({ type, time }) => (type === 'file' ? time : 0))),
    });
  }

  #appendRows(): void {
    const { rowBytes, rowsPerPiece } = rowShapeOf(this.#blocks.length);
    const content = new Uint8Array(rowBytes * rowsPerPiece);
    for (let first = 0; first < ROW_COUNT; first += rowsPerPiece) {
      this.#stripes.forEach((stripe, column) => {
        for (let row = 0; row < rowsPerPiece; row++)
          content[row * rowBytes + column] = stripe[first + row] as number;
      });
      this.#append(content);
    }
  }

  /** Writes the whole index to the open file `target`. */
  finish(target: number, { time, vouched }: Pick<Head, 'time' | 'vouched'>): Head {
    this.#endBlock();
    const append = (record: Uint8Array): number => this.#append(deflateSync(record));
    const keys = this.#blocks.map(({ key }) => key);
    const guideKeys = keys.filter((_, at) => at % GUIDE_PAGE === 0);
    const head: Head = {
      time,
      vouched,
      totals: this.#totals.get('') ?? onlyOne('folders'),
      hasRows: keys.length >= MIN_BLOCKS_FOR_ROWS,
      blockLengths: this.#blocks.map(({ length }) => length),
      guideKeys,
      guideLengths: guideKeys.map((_, page) =>
        append(encodeRecord([], keys.slice(page * GUIDE_PAGE, (page + 1) * GUIDE_PAGE))),
      ),
      timesLength: append(encodeRecord(this.#blocks.map(({ newest }) => newest))),
      bordersLength: append(encodeBorders(this.#borders)),
    };
    if (head.hasRows) this.#appendRows();

    const piece = seal(deflateSync(encodeHead(head)), this.#id, -1);
    writeFileSync(target, encodePreamble({ id: this.#id, headLength: piece.length }));
    writeFileSync(target, piece);
    const buffer = new Uint8Array(COPY_BYTES);
    for (let at = 0; at < this.#written; ) {
      const count = readSync(this.#scratch, buffer, 0, COPY_BYTES, at);
      if (!count) throw new Error('The scratch file of the index has shrunk');
      writeFileSync(target, buffer.subarray(0, count));
      at += count;
    }
    return head;
  }
}
