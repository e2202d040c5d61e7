/** Blocks, because a setup must not yield to a signal halfway. Gives whether it came true in time. */
export function waitUntil(isDone: () => boolean, milliseconds: number): boolean {
  const deadline = Date.now() + milliseconds;
  while (!isDone()) {
    if (Date.now() > deadline) return false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return true;
}
