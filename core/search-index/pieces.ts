// Fetches, checks and keeps the pieces of one index.
import { type Extent, unseal } from './head.ts';
import { damaged, RecordReader } from './record.ts';

/** How an index is reached: by Range requests, or on disk. */
export interface Access {
  /** The extents are in order and apart. A result is short only where the file ends early. */
  read(extents: Extent[], signal?: AbortSignal): Promise<Uint8Array[]>;
  /** Undoes zlib's format. It fails past MAX_RECORD_BYTES. */
  inflate(bytes: Uint8Array): Promise<Uint8Array>;
}

/** With each letter that is typed, a search needs some of the blocks that it has just read. */
const KEPT_BYTES = 2 ** 23;

export const recordOf = async (content: Uint8Array, { inflate }: Access): Promise<RecordReader> =>
  new RecordReader(await inflate(content).catch(damaged));

export class Pieces {
  readonly #access: Access;
  readonly #id: number;
  readonly #bodyStart: number;
  /** The start of the file, which came with the head. */
  readonly #first: Uint8Array;
  readonly #kept = new Map<number, Uint8Array>();
  #keptBytes = 0;

  constructor(access: Access, id: number, bodyStart: number, first: Uint8Array) {
    this.#access = access;
    this.#id = id;
    this.#bodyStart = bodyStart;
    this.#first = first;
  }

  #unseal({ start, length }: Extent, piece?: Uint8Array): Uint8Array {
    if (piece?.length !== length) damaged();
    return unseal(piece, this.#id, start - this.#bodyStart);
  }

  #atHand(extent: Extent): Uint8Array | undefined {
    const { start, length } = extent;
    if (start + length > this.#first.length) return this.#kept.get(start);
    return this.#unseal(extent, this.#first.subarray(start, start + length));
  }

  #keep(start: number, content: Uint8Array): void {
    if (this.#kept.has(start)) return;
    // A copy, since a view would keep all of the answer that it came in.
    this.#kept.set(start, new Uint8Array(content));
    this.#keptBytes += content.length;
    for (const [oldest, { length }] of this.#kept) {
      if (this.#keptBytes <= KEPT_BYTES) break;
      this.#kept.delete(oldest);
      this.#keptBytes -= length;
    }
  }

  /** The contents of these pieces, with one call to `read` at most. */
  async contents(extents: Extent[], signal?: AbortSignal): Promise<Uint8Array[]> {
    signal?.throwIfAborted();
    const found = new Map(extents.map((extent) => [extent.start, this.#atHand(extent)]));
    const missing = [...new Map(extents.map((extent) => [extent.start, extent])).values()]
      .filter(({ start }) => !found.get(start))
      .sort((a, b) => a.start - b.start);
    const fetched = missing.length ? await this.#access.read(missing, signal) : [];
    missing.forEach((extent, at) => {
      const content = this.#unseal(extent, fetched[at]);
      found.set(extent.start, content);
      this.#keep(extent.start, content);
    });
    return extents.map(({ start }) => found.get(start) as Uint8Array);
  }

  async *records(extents: Extent[], signal?: AbortSignal): AsyncGenerator<RecordReader> {
    for (const content of await this.contents(extents, signal)) {
      const record = await recordOf(content, this.#access);
      signal?.throwIfAborted();
      yield record;
    }
  }

  async record(extent: Extent, signal?: AbortSignal): Promise<RecordReader> {
    return (await this.records([extent], signal).next()).value;
  }
}
