import { useLayoutEffect, useMemo } from 'preact/hooks';

/** A signal that fires when `inputs` change or the view goes. */
export function useLifetime(inputs: unknown[]): AbortSignal {
  const control = useMemo(() => new AbortController(), inputs);
  useLayoutEffect(() => () => control.abort(), [control]);
  return control.signal;
}
