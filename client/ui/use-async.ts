import { useLayoutEffect, useMemo, useState } from 'preact/hooks';

/** Both are undefined while the task runs. */
interface Outcome<T> {
  value?: T;
  error?: unknown;
}

/** Runs a task when `inputs` change or at `retry`, and calls it off when they change again or the view goes. */
export function useAsync<T>(
  task: (signal: AbortSignal) => Promise<T>,
  inputs: unknown[],
): Outcome<T> & { retry(): void } {
  const [tries, setTries] = useState(0);
  const run = useMemo(() => new AbortController(), [...inputs, tries]);
  const [latest, setLatest] = useState<Outcome<T> & { run?: AbortController }>({});
  useLayoutEffect(() => {
    const finish = (outcome: Outcome<T>): unknown =>
      run.signal.aborted || setLatest({ ...outcome, run });
    task(run.signal).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error }),
    );
    return () => run.abort();
  }, [run]);
  return { ...(latest.run === run && latest), retry: () => setTries(tries + 1) };
}
