import { useLayoutEffect, useState } from 'preact/hooks';

const PAUSE_MILLISECONDS = 200;

/** A field's text once the visitor pauses, for work that is too costly to start at each key. */
export function useSettled(typed: string): string {
  const [settled, setSettled] = useState(typed);
  useLayoutEffect(() => {
    const timer = setTimeout(setSettled, PAUSE_MILLISECONDS, typed);
    return () => clearTimeout(timer);
  }, [typed]);
  return settled;
}
