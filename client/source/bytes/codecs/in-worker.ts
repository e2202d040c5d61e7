import { workerPool } from '../../worker/remote.ts';
import { type Chunks, chunksOf } from '../chunks.ts';
import type { Format } from './table.ts';
import type { UnpackTasks } from './unpack.worker.ts';

const PATIENCE_MILLISECONDS = 30_000;

const withWorker = workerPool<UnpackTasks>('unpack', PATIENCE_MILLISECONDS);

/** As `decode`, off the main thread. */
export async function* decodeInWorker(
  format: Format,
  pull: () => Promise<Uint8Array | undefined>,
  signal: AbortSignal,
): Chunks {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  const reading = new AbortController();
  withWorker(AbortSignal.any([signal, reading.signal]), (call) =>
    call('unpack', format, pull, (chunk) => writer.write(chunk)),
  )
    .then(
      () => writer.close(),
      (error: unknown) => writer.abort(error),
    )
    // The reader has left.
    .catch(() => {});
  try {
    yield* chunksOf(readable);
  } finally {
    reading.abort();
  }
}
