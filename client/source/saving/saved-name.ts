import { decodeName } from '../../../core/links.ts';
import { readableName } from '../../../core/name-bytes.ts';

/**
 * The name under which a file is saved: its own, without folders, and without the characters that
 * some file systems refuse or that could disguise its extension.
 */
export const savedName = (name: string): string =>
  readableName(name)
    .replace(/^.*\//s, '')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069\\:*?"<>|]/gu, '_');

/** The attributes of a link that saves the file at `url`. */
export const downloadProps = (url: string): { href: string; download: string } => ({
  href: url,
  download: savedName(decodeName(url.slice(url.lastIndexOf('/') + 1))),
});
