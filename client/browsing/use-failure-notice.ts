import { useEffect } from 'preact/hooks';
import { notifyFailure } from './notify.ts';

/** For a task that has no view of its own to say that it has failed. */
export function useFailureNotice(error: unknown, retry: () => unknown): void {
  useEffect(() => {
    if (error) notifyFailure(error, retry);
  }, [error]);
}
