// Answers questions from an index, and reads as little of it as it can.
import { concat } from '../concat-bytes.ts';
import { decodeBlock, decodeBorders } from './block.ts';
import { type Border, type Item, keyOf } from './format.ts';
import { rowsFor } from './grams.ts';
import {
  decodeHead,
  decodePreamble,
  type Extent,
  GUIDE_PAGE,
  type Head,
  type Layout,
  layoutOf,
  PREAMBLE_BYTES,
  unseal,
} from './head.ts';
import { type Access, Pieces, recordOf } from './pieces.ts';

/** So much is read first. It holds the head of an index of about four million names. */
export const FIRST_BYTES = 2 ** 14;

/** The first results come soon, and a long search takes few requests. */
const BATCH_BYTES = { first: 48_000, growth: 4, most: 2 ** 22 };

/** Every `folder` is a path from the index's own folder: empty, or with a final slash. */
export class SearchIndex {
  readonly head: Head;
  readonly #layout: Layout;
  readonly #pieces: Pieces;

  private constructor(head: Head, layout: Layout, pieces: Pieces) {
    this.head = head;
    this.#layout = layout;
    this.#pieces = pieces;
  }

  static async open(access: Access, signal?: AbortSignal): Promise<SearchIndex> {
    let first = concat(await access.read([{ start: 0, length: FIRST_BYTES }], signal));
    const { id, headLength } = decodePreamble(first);
    const end = PREAMBLE_BYTES + headLength;
    const rest = { start: first.length, length: end - first.length };
    if (rest.length > 0) first = concat([first, ...(await access.read([rest], signal))]);
    const content = unseal(first.subarray(PREAMBLE_BYTES, end), id, -1);
    const head = decodeHead(await recordOf(content, access));
    return new SearchIndex(head, layoutOf(head, end), new Pieces(access, id, end, first));
  }

  /** The page of the guide in which the first block at or after a key is found. */
  #guidePageOf(key: string): number {
    return this.head.guideKeys.findLastIndex((first) => first < key);
  }

  async #blocksBefore(key: string, signal?: AbortSignal): Promise<number> {
    const page = this.#guidePageOf(key);
    const extent = this.#layout.guide[page];
    if (!extent) return 0;
    const keys = (await this.#pieces.record(extent, signal)).texts();
    return page * GUIDE_PAGE + keys.filter((first) => first < key).length;
  }

  /** The numbers of the blocks that may hold keys from `from` up to `to`. */
  async #blocksBetween(from: string, to: string, signal?: AbortSignal): Promise<number[]> {
    const start = Math.max((await this.#blocksBefore(from, signal)) - 1, 0);
    const end = await this.#blocksBefore(to, signal);
    return Array.from({ length: Math.max(end - start, 0) }, (_, at) => start + at);
  }

  #blocksBelow(folder: string, signal?: AbortSignal): Promise<number[]> {
    return this.#blocksBetween(keyOf(folder, 'below'), keyOf(folder, 'end'), signal);
  }

  #rowsOf(literals: string[]): ReturnType<Layout['row']>[] {
    return this.head.hasRows ? rowsFor(literals).map(this.#layout.row) : [];
  }

  /** Reads blocks in growing batches, for as long as the next one `isNeeded`. */
  async *#read(
    numbers: number[],
    folder: string,
    signal?: AbortSignal,
    isNeeded = (_block: number): boolean => true,
  ): AsyncGenerator<Item[]> {
    const { first, growth, most } = BATCH_BYTES;
    for (let [at, room] = [0, first]; ; room = Math.min(room * growth, most)) {
      const batch: Extent[] = [];
      for (let bytes = 0; bytes < room && at < numbers.length; at++) {
        if (!isNeeded(numbers[at] as number)) continue;
        const extent = this.#layout.blocks[numbers[at] as number] as Extent;
        batch.push(extent);
        bytes += extent.length;
      }
      if (!batch.length) return;
      for await (const record of this.#pieces.records(batch, signal))
        yield decodeBlock(record).filter((item) => item.folder.startsWith(folder));
    }
  }

  /** Fetches in one request what the other methods need to find their blocks. */
  async prepare(
    folder: string,
    wanted: { literals?: string[]; newest?: boolean },
    signal?: AbortSignal,
  ): Promise<void> {
    const { guide, borders, times } = this.#layout;
    const pages = (['below', 'subfolders', 'files', 'end'] as const).flatMap(
      (part) => guide[this.#guidePageOf(keyOf(folder, part))] ?? [],
    );
    const others = [...this.#rowsOf(wanted.literals ?? []), ...(wanted.newest ? [times] : [])];
    const ofBorders = this.head.totals.borders ? [borders] : [];
    await this.#pieces.contents([...pages, ...ofBorders, ...others], signal);
  }

  async borders(signal?: AbortSignal): Promise<Border[]> {
    if (!this.head.totals.borders) return [];
    return decodeBorders(await this.#pieces.record(this.#layout.borders, signal));
  }

  /** The folders directly in a folder, with their totals. */
  async subfolders(folder: string, signal?: AbortSignal): Promise<Item[]> {
    const [from, to] = [keyOf(folder, 'subfolders'), keyOf(folder, 'files')];
    const found: Item[] = [];
    for await (const items of this.#read(
      await this.#blocksBetween(from, to, signal),
      folder,
      signal,
    ))
      found.push(...items.filter((item) => item.folder === folder && item.totals));
    return found;
  }

  /** Items in or below a folder, among them all whose folded names hold every one of the `literals`. */
  async *candidates(
    folder: string,
    literals: string[],
    signal?: AbortSignal,
  ): AsyncGenerator<Item[]> {
    const rows = this.#rowsOf(literals);
    const contents = await this.#pieces.contents(rows, signal);
    const isInAll = (block: number): boolean =>
      rows.every(({ at }, row) => (contents[row]?.[at + (block >> 3)] ?? 0) & (1 << (block & 7)));
    yield* this.#read(await this.#blocksBelow(folder, signal), folder, signal, isInAll);
  }

  /** Items in or below a folder, among them all files of the time `since()` or later. That time may rise. */
  async *newest(folder: string, since: () => number, signal?: AbortSignal): AsyncGenerator<Item[]> {
    const record = await this.#pieces.record(this.#layout.times, signal);
    const times = record.numbers(this.#layout.blocks.length);
    const timeOf = (block: number): number => times[block] as number;
    const blocks = (await this.#blocksBelow(folder, signal)).sort((a, b) => timeOf(b) - timeOf(a));
    yield* this.#read(blocks, folder, signal, (block) => timeOf(block) >= since());
  }

  /** Of the whole file, in bytes. */
  get size(): number {
    return this.#layout.size;
  }
}
