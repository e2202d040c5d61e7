const pending = [];

/** Registers something to undo when the test, or the benchmark, ends. */
export const later = (step) => void pending.push(step);

/** Runs every step but the first `kept`, even after one has failed. */
async function undo(steps, kept = 0) {
  const errors = [];
  while (steps.length > kept) {
    try {
      await steps.pop()();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}

export const cleanUp = () => undo(pending);

/** A fixture for all the tests of a worker. What `make` registers is undone when the worker ends. */
export const perWorker = (make) => [
  async ({ browserName: _ }, use) => {
    const kept = pending.length;
    const made = await make();
    const steps = pending.splice(kept);
    await use(made);
    await undo(steps);
  },
  { scope: 'worker', timeout: 90_000 },
];

/** Undoes what `work` has registered as soon as it is over. */
export async function withOwnCleanUp(work) {
  const kept = pending.length;
  try {
    return await work();
  } finally {
    await undo(pending, kept);
  }
}
