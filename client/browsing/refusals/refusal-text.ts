// Why something was not written, in words. It is a bundle of its own, since only writers need it.
import { Refusal } from '../../source/writing/writer.ts';
import { failureText } from '../explain.ts';
import { t } from './messages.ts';

export const wordsFor = t;

export const isRefused = (error: unknown, ...reasons: Refusal['reason'][]): boolean =>
  error instanceof Refusal && reasons.includes(error.reason);

export const isAboutName = (error: unknown): boolean =>
  isRefused(error, 'dotName', 'ownName', 'indexName', 'pageName', 'activeName', 'badName');

export function problemText(error: unknown): string {
  if (!(error instanceof Refusal)) return failureText(error);
  return (isAboutName(error) ? `${t('reservedName')} ` : '') + t(error.reason);
}
