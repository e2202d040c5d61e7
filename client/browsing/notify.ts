import { isAbort } from '../source/answers/failure.ts';
import { CodeGone } from '../source/requests/load-code.ts';
import { type State, setQuietly, state, update } from './state.ts';

let timer: number | undefined;

/** One with a button stays longer. */
export function notify(notice: string, noticeAction?: State['noticeAction']): void {
  clearTimeout(timer);
  update({ notice, noticeAction });
  timer = window.setTimeout(() => update({ notice: undefined }), noticeAction ? 15_000 : 6000);
}

/** The caller may be inside a drawing, where no other may begin. */
function show(changes: Partial<State>): void {
  setQuietly(changes);
  queueMicrotask(update);
}

/** Tells the visitor that something could not be fetched, unless it was called off on purpose. */
export function notifyFailure(error: unknown, retry?: () => unknown): void {
  // Code that is gone has an alert of its own.
  if (isAbort(error) || error instanceof CodeGone) return;
  console.warn(error);
  show({ failure: { error, retry } });
}

export function withdrawFailure(error: unknown): void {
  if (state.failure?.error === error) show({ failure: undefined });
}

/** Runs `task`. If it fails, the page says why, and Retry runs it again. */
export function attempt(task: () => Promise<unknown>): Promise<unknown> {
  return task().catch((error: unknown) => notifyFailure(error, () => attempt(task)));
}
