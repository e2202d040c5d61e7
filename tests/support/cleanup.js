const pending = [];

/** Registers something to undo when the test, or the benchmark, ends. */
export const later = (undo) => void pending.push(undo);

/** Runs every step but the first `kept`, even after one has failed. */
async function undoDownTo(kept) {
  const errors = [];
  while (pending.length > kept) {
    try {
      await pending.pop()();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}

export const cleanUp = () => undoDownTo(0);

/** Undoes what `work` has registered as soon as it is over. */
export async function withOwnCleanUp(work) {
  const kept = pending.length;
  try {
    return await work();
  } finally {
    await undoDownTo(kept);
  }
}
