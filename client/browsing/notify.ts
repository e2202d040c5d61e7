import { t } from '../languages/translate.ts';
import { update } from './state.ts';

let timer: number | undefined;

export function notify(notice: string): void {
  clearTimeout(timer);
  update({ notice });
  timer = window.setTimeout(() => update({ notice: undefined }), 6000);
}

export const isAbort = (error: unknown): boolean =>
  error instanceof Error && error.name === 'AbortError';

/** Tells the visitor that something could not be fetched, unless it was called off on purpose. */
export function notifyFailure(error: unknown): void {
  if (isAbort(error)) return;
  console.warn(error);
  notify(t('loadFailed'));
}
