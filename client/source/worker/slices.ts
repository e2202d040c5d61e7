const SLICE_MILLISECONDS = 20;

/** A timer would take a second in a tab that is out of sight. */
const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

/** For a long loop on the main thread. Await the result in each round, and the page gets a turn now and then. */
export function inSlices(signal?: AbortSignal): () => Promise<void> | undefined {
  let startedAt = performance.now();
  async function rest(): Promise<void> {
    await nextTask();
    signal?.throwIfAborted();
    startedAt = performance.now();
  }
  return () => (performance.now() - startedAt > SLICE_MILLISECONDS ? rest() : undefined);
}
