import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { startWorker } from '../../source/requests/load-code.ts';
import type { FromWorker, Page, ToWorker } from './calls.ts';

/** How long the worker may be silent: some seconds, and more for each byte that it has to decode. */
const patienceFor = (bytes: number): number => 6000 + bytes / 1000;

export type PageReader = (start: number, allowed: number) => Promise<Page>;

/** Makes the function that reads pages, one after another, until `lifetime` ends. */
export function pageReader(source: ByteSource, lifetime: AbortSignal): PageReader {
  const starting = startWorker('parquet');
  lifetime.addEventListener('abort', () =>
    starting.then((worker) => worker.terminate(), console.warn),
  );
  let last: Promise<unknown> = Promise.resolve();
  let [reading, held] = [0, 0];

  function ask(worker: Worker, start: number, allowed: number): Promise<Page> {
    const say = (message: ToWorker): void => worker.postMessage(message);
    let timer: number | undefined;
    const answer = new Promise<Page>((resolve, reject) => {
      const watch = (): void => {
        clearTimeout(timer);
        if (!reading)
          timer = window.setTimeout(() => reject(new Fault('damaged')), patienceFor(held));
      };
      worker.onerror = reject;
      worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
        if (data.kind === 'page') return resolve(data.page);
        if (data.kind === 'fault') return reject(new Fault(data.fault.kind, data.fault.detail));
        reading++;
        watch();
        await source.read(data.start, data.length, lifetime).then((part) => {
          held += part.bytes.length;
          say({ kind: 'part', id: data.id, part });
        }, reject);
        reading--;
        watch();
      };
      // Before its first read the worker may still be loading.
      if (held) watch();
      say({ kind: 'page', start, allowed });
    });
    answer.catch(() => worker.terminate());
    return answer.finally(() => clearTimeout(timer));
  }

  // After a failure the worker is gone, and every later page fails alike.
  return (start, allowed) => {
    const page = last.then(async () => ask(await starting, start, allowed));
    last = page;
    return page;
  };
}
