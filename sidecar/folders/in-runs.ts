/** Rows in one task: some milliseconds of work, so that other requests get their turn. */
const RUN_LENGTH = 2000;
const RUNS_AHEAD = 4;

/** Gives the results of `task` for one run of rows after another. Several are under way at once. */
export async function* inRuns<T>(
  rows: Uint32Array,
  task: (run: Uint32Array) => Promise<T>,
): AsyncIterable<T> {
  const ahead: Promise<T>[] = [];
  for (let start = 0; start < rows.length; start += RUN_LENGTH) {
    const result = task(rows.subarray(start, start + RUN_LENGTH));
    // Its failure is thrown where it is awaited, unless the client has left by then.
    result.catch(() => {});
    if (ahead.push(result) >= RUNS_AHEAD) yield await (ahead.shift() as Promise<T>);
  }
  for (const result of ahead) yield await result;
}
