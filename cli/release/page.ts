// Recognises the page of this release by its content.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAGE_FILES } from '../../sidecar/package-paths.ts';

/** The file that a listing starts from, under listing.conf and under the overlay. */
export type EntryFile = '_header.html' | 'overlay.js';

/** The files of assets/ that a visit needs at once. */
export const assetsNamedIn = (text: string): string[] => [
  ...new Set(text.match(/\b(?:main|page)-\w+\.(?:js|css)(?!\.map)/g)),
];

export const pageVersionIn = (text: string): string | undefined =>
  /content=\\?"Dirlight ([\w.+-]{1,40})/.exec(text)?.[1];

/** nginx and operators both change the header, so it is known by its assets, whose names hold a hash. */
export function isCurrentPage(name: EntryFile, text: string): boolean {
  const shipped = readFileSync(join(PAGE_FILES, name), 'utf8');
  if (name === 'overlay.js') return text === shipped;
  return assetsNamedIn(shipped).every((asset) => text.includes(asset));
}
