import { useEffect } from 'preact/hooks';
import { notifyFailure, withdrawFailure } from './notify.ts';

/** For a task that has no view of its own to say that it has failed. */
export function useFailureNotice(error: unknown, retry: () => unknown): void {
  useEffect(() => {
    if (!error) return undefined;
    notifyFailure(error, retry);
    return () => withdrawFailure(error);
  }, [error]);
}
