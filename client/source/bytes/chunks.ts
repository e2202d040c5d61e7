import { concat } from '../../../core/concat-bytes.ts';

export type Chunks = AsyncIterable<Uint8Array>;

export { concat };

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export async function* chunksOf(body: ReadableStream<Uint8Array> | null): Chunks {
  const reader = body?.getReader();
  try {
    for (let next = await reader?.read(); next?.value; next = await reader?.read())
      yield next.value;
  } finally {
    reader?.cancel().catch(() => {});
  }
}

/** Reads chunks in the lengths that a parser asks for. */
export class ChunkReader {
  position: number;
  #chunks: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array();

  constructor(chunks: Chunks, position = 0) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.position = position;
  }

  async isAtEnd(): Promise<boolean> {
    while (!this.#rest.length) {
      const next = await this.#chunks.next();
      if (next.done) return true;
      this.#rest = next.value;
    }
    return false;
  }

  /** The next `length` bytes as they come, or fewer at the end. */
  async *pass(length: number): Chunks {
    const end = this.position + length;
    while (this.position < end && !(await this.isAtEnd())) {
      const part = this.#rest.subarray(0, Math.min(end - this.position, this.#rest.length));
      this.#rest = this.#rest.subarray(part.length);
      this.position += part.length;
      yield part;
    }
  }

  async take(length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for await (const part of this.pass(length)) parts.push(part);
    return concat(parts);
  }

  async skip(length: number, signal?: AbortSignal): Promise<void> {
    for await (const _ of this.pass(length)) signal?.throwIfAborted();
  }

  close(): void {
    this.#chunks.return?.().catch(() => {});
  }
}
