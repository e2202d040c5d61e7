import { failureText } from '../browsing/explain.ts';
import { sizeText } from '../browsing/formats.ts';
import { Fault } from '../source/bytes/fault.ts';
import { t } from './messages.ts';

/** Why a file could not be read, for the visitor. */
export function reasonFor(error: unknown): string {
  if (!(error instanceof Fault)) return failureText(error);
  const { kind, detail = '' } = error;
  return t(kind, { name: detail, count: detail, size: sizeText(Number(detail)) });
}
