const pending = [];

/** Registers something to undo when the test, or the benchmark, ends. */
export const later = (undo) => void pending.push(undo);

export async function cleanUp() {
  while (pending.length) await pending.pop()();
}

/** Undoes what `work` has registered as soon as it is over. */
export async function withOwnCleanUp(work) {
  const kept = pending.length;
  try {
    return await work();
  } finally {
    while (pending.length > kept) await pending.pop()();
  }
}
