// Which names nginx/upload.conf, or a file system, refuses.
import type { Refusal } from './writer.ts';

const MAX_NAME_BYTES = 255;

/** Why a path is refused on every server. */
export function refusalOf(path: string): Refusal['reason'] | undefined {
  if (/(?:^|\/)\./.test(path)) return 'dotName';
  if (/(?:^|\/)_autoindex(?:\/|$)/i.test(path)) return 'ownName';
  const isTooLong = (name: string): boolean =>
    new TextEncoder().encode(name).length > MAX_NAME_BYTES;
  return path.split('/').some(isTooLong) ? 'nameTooLong' : undefined;
}

/** Refused unless the operator has said that the folders are always listed. */
export const isIndexName = (path: string): boolean =>
  /(?:^|\/)(?:index|default)\.[^/]*\/?$/i.test(path);
