// What the page says and offers when something was not written.
import { failureText } from '../../browsing/explain.ts';
import { isFailure } from '../../source/answers/failure.ts';
import { Refusal } from '../../source/writing/writer.ts';
import { t } from './messages.ts';

export const isRefused = (error: unknown, ...reasons: Refusal['reason'][]): boolean =>
  error instanceof Refusal && reasons.includes(error.reason);

export function problemText(error: unknown): string {
  if (!(error instanceof Refusal)) return failureText(error);
  const isOfName = isRefused(error, 'dotName', 'ownName', 'indexName');
  return (isOfName ? `${t('reservedName')} ` : '') + t(error.reason);
}

/** The same file under the same name would be refused again. */
export const isHopeless = (error: unknown): boolean =>
  isRefused(
    error,
    'exists',
    'dotName',
    'ownName',
    'indexName',
    'nameTooLong',
    'fileTooLarge',
    'fileChanged',
    'unreadableFile',
  );

/** Every other file for that folder would fail too, and some would ask for the password again. */
export const stopsBatch = (error: unknown): boolean =>
  isRefused(error, 'wrongPassword') || isFailure(error, 'loginExpired', 'standInPage', 'busy');
