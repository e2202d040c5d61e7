const pending = [];

/** Registers something to undo when the test, or the benchmark, ends. */
export const later = (undo) => void pending.push(undo);

export async function cleanUp() {
  while (pending.length) await pending.pop()();
}
