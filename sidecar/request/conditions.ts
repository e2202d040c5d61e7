import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../refusal.ts';

const tagsIn = (header: string): string[] => header.match(/"[^"]*"/g) ?? [];

/**
 * Applies a request's conditions, in the order of RFC 9110, to an answer with the weak ETag
 * `W/tag`, or with none. No weak tag satisfies If-Match.
 */
export function isNotModified(headers: IncomingHttpHeaders, tag?: string): boolean {
  const { 'if-match': wanted, 'if-none-match': known } = headers;
  if (wanted !== undefined && wanted !== '*')
    throw new Refusal(412, 'If-Match names no strong ETag of this answer');
  return known === '*' || Boolean(tag && known && tagsIn(known).includes(tag));
}
