import { isEntry } from '../../core/entry.ts';
import { isRecord } from '../../core/is-record.ts';
import type { Seen } from '../../core/manage.ts';
import { badRequest } from '../problem.ts';

/** A script may leave it out, and then acts on whatever has the name. */
export function seenOf(value: unknown): Seen | undefined {
  if (value === undefined) return undefined;
  const entry = isRecord(value) && { ...value, name: 'x' };
  if (!isEntry(entry)) badRequest('"seen" must be an entry of the listing');
  const { type, mtime, size, isRounded } = entry;
  return { type, mtime, size, isRounded };
}
