import { sizeText } from '../browsing/formats.ts';
import { failureText } from '../browsing/notify.ts';
import { Fault } from '../source/bytes/fault.ts';
import { HttpError, isAbort, ServerBusy } from '../source/requests/http-error.ts';
import { t } from './messages.ts';

/** Why a file could not be read, for the visitor. */
export function reasonFor(error: unknown): string {
  if (isAbort(error)) return t('cancelled');
  if (error instanceof ServerBusy) return failureText(error);
  if (error instanceof HttpError) return t('refused', { status: `${error.status}` });
  if (!(error instanceof Fault)) return t('loadFailed');
  const { kind, detail = '' } = error;
  return t(kind, { name: detail, count: detail, size: sizeText(Number(detail)) });
}
