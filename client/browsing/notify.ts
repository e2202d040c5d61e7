import { t } from '../languages/translate.ts';
import { isAbort, ServerBusy } from '../source/requests/http-error.ts';
import { CodeGone } from '../source/requests/load-code.ts';
import { update } from './state.ts';

let timer: number | undefined;

export function notify(notice: string): void {
  clearTimeout(timer);
  update({ notice });
  timer = window.setTimeout(() => update({ notice: undefined }), 6000);
}

/** Why something could not be fetched. */
export const failureText = (error: unknown): string =>
  error instanceof ServerBusy ? t('serverBusy', { status: `${error.status}` }) : t('loadFailed');

/** Tells the visitor that something could not be fetched, unless it was called off on purpose. */
export function notifyFailure(error: unknown): void {
  // Code that is gone has an alert of its own.
  if (isAbort(error) || error instanceof CodeGone) return;
  console.warn(error);
  notify(failureText(error));
}
