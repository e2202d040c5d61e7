import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { ChunkReader, type Chunks } from '../../../source/bytes/chunks.ts';
import { piecesOf } from '../../../source/bytes/pieces.ts';
import { inSlices } from '../../../source/worker/slices.ts';
import type { TextWindow } from '../text-window.ts';
import { Search, type Wanted } from './search.ts';

/** After so many bytes the visitor is asked, and again at four times as many. */
const ASK_AFTER = 128 * 2 ** 20;
/** A file up to this size is fetched once for all queries. */
const MAX_KEPT = 16 * 2 ** 20;
const REDRAW_MILLISECONDS = 150;

export interface Searching {
  search: Search;
  phase: 'searching' | 'asking' | 'stopped' | 'done';
  error?: unknown;
  goOn?(): void;
  stop(): void;
  /** Searches what the file has gained. Without its new size, it asks the server. */
  catchUp?(size?: number): Promise<void>;
}

const kept = new WeakMap<TextWindow, { chunks: Uint8Array[]; size: number; restarts: number }>();

/** What a file on the server has gained past `end`. */
async function* addedAfter({ source }: TextWindow, end: number, signal: AbortSignal): Chunks {
  if (!source.url) return;
  // A range past the end would be an error.
  const { size } = await source.read(Math.max(end - 1, 0), 1, signal);
  if (size < Infinity) yield* piecesOf(source, end, size, signal);
}

/** The whole text, from memory where it is there. */
async function* textOf(window: TextWindow, signal: AbortSignal): Chunks {
  const { source, origin, start, end, size, restarts } = window;
  const known = kept.get(window);
  const isHeld = start === origin && end >= size && !window.isCutShort;
  if (isHeld || known?.restarts === restarts) {
    yield* isHeld ? [window.bytes] : (known?.chunks ?? []);
    return yield* addedAfter(window, isHeld ? end : (known?.size ?? 0), signal);
  }
  const reader =
    origin && source.url
      ? new ChunkReader(piecesOf(source, origin, size, signal), origin)
      : new ChunkReader(source.stream(signal, ASK_AFTER));
  let chunks: Uint8Array[] | undefined = [];
  try {
    await reader.skip(origin - reader.position);
    for await (const chunk of reader.pass(Infinity)) {
      if (reader.position - origin > MAX_KEPT) chunks = undefined;
      chunks?.push(chunk);
      yield chunk;
    }
    if (chunks) kept.set(window, { chunks, size: reader.position, restarts });
  } finally {
    reader.close();
  }
}

/** Asks for the next chunk while one is being searched. */
async function* readingAhead(chunks: Chunks): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    for (let next = await iterator.next(); !next.done; ) {
      const coming = iterator.next();
      coming.catch(() => {});
      yield next.value;
      next = await coming;
    }
  } finally {
    iterator.return?.().catch(() => {});
  }
}

function start(window: TextWindow, wanted: Wanted, redraw: () => void): Searching {
  const control = new AbortController();
  const { signal } = control;
  const search = new Search(wanted);
  const searching: Searching = { search, phase: 'searching', stop: () => control.abort() };
  const enter = (phase: Searching['phase']): void => {
    searching.phase = phase;
    redraw();
  };
  const ask = (): Promise<void> =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      searching.goOn = () => resolve(enter('searching'));
      enter('asking');
    });

  let [allowed, drawnAt] = [ASK_AFTER, 0];
  async function take(chunks: Chunks): Promise<void> {
    const rest = inSlices(signal);
    try {
      for await (const chunk of chunks) {
        if (search.end - wanted.origin > allowed) {
          await ask();
          allowed *= 4;
        }
        for (const _ of search.add(chunk)) await rest();
        signal.throwIfAborted();
        if (performance.now() - drawnAt < REDRAW_MILLISECONDS) continue;
        drawnAt = performance.now();
        redraw();
      }
      search.settle();
      enter('done');
    } catch (error) {
      search.settle();
      searching.error = signal.aborted ? undefined : error;
      enter('stopped');
    }
  }

  let last = take(readingAhead(textOf(window, signal)));
  searching.catchUp = (size) => {
    last = last.then(() =>
      searching.phase === 'done'
        ? take(
            size === undefined
              ? addedAfter(window, search.end, signal)
              : piecesOf(window.source, search.end, size, signal),
          )
        : undefined,
    );
    return last;
  };
  return searching;
}

/** Runs a search for as long as `wanted` is the same object. */
export function useSearch(window: TextWindow, wanted: Wanted | undefined): Searching | undefined {
  const [, setDrawn] = useState({});
  const searching = useMemo(() => wanted && start(window, wanted, () => setDrawn({})), [wanted]);
  useLayoutEffect(() => () => searching?.stop(), [searching]);
  return searching;
}
