// The library runs here, where a damaged file that sends it round in circles can be ended.
import type { Part } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { type FromWorker, PAGE_ROWS, type Page, type ToWorker } from './calls.ts';
import { openParquet, type Parquet } from './read-parquet.ts';

const say = (message: FromWorker): void => postMessage(message);

const waiting = new Map<number, (part: Part) => void>();
let lastId = 0;
let opening: Promise<Parquet> | undefined;

const read = (start: number, length: number): Promise<Part> =>
  new Promise((resolve) => {
    waiting.set(++lastId, resolve);
    say({ kind: 'read', id: lastId, start, length });
  });

const faultOf = (error: unknown): Pick<Fault, 'kind' | 'detail'> =>
  error instanceof Fault ? { kind: error.kind, detail: error.detail } : { kind: 'damaged' };

async function pageAt(wanted: number, allowed: number): Promise<Page> {
  opening ??= openParquet({ read });
  const { columns, count, costOf, readPage } = await opening;
  const start = Math.min(wanted, Math.max(Math.ceil(count / PAGE_ROWS) - 1, 0) * PAGE_ROWS);
  const page = { columns, count, start, cost: costOf(start) };
  if (page.cost > allowed) return page;
  return readPage(start).then(
    (rows) => ({ ...page, rows }),
    (error: unknown) => ({ ...page, fault: faultOf(error) }),
  );
}

// One damaged page fails several of the library's promises, and the first has been reported.
addEventListener('unhandledrejection', (event) => event.preventDefault());

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'part') {
    waiting.get(data.id)?.(data.part);
    waiting.delete(data.id);
    return;
  }
  pageAt(data.start, data.allowed).then(
    (page) => say({ kind: 'page', page }),
    (error: unknown) => say({ kind: 'fault', fault: faultOf(error) }),
  );
});
