import { isAbort } from '../source/answers/failure.ts';
import { CodeGone } from '../source/requests/load-code.ts';
import { update } from './state.ts';

let timer: number | undefined;

export function notify(notice: string): void {
  clearTimeout(timer);
  update({ notice });
  timer = window.setTimeout(() => update({ notice: undefined }), 6000);
}

/** Tells the visitor that something could not be fetched, unless it was called off on purpose. */
export function notifyFailure(error: unknown, retry?: () => unknown): void {
  // Code that is gone has an alert of its own.
  if (isAbort(error) || error instanceof CodeGone) return;
  console.warn(error);
  update({ failure: { error, retry } });
}

/** Runs `task`. If it fails, the page says why, and Retry runs it again. */
export function attempt(task: () => Promise<unknown>): Promise<unknown> {
  return task().catch((error: unknown) => notifyFailure(error, () => attempt(task)));
}
