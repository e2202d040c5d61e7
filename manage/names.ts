// The one check that every path of a request passes.
import { lookup } from 'mime-types';
import { encodeBytes } from '../core/encode-bytes.ts';
import { decodeBytes } from '../core/name-bytes.ts';
import { badRequest, Problem } from './problem.ts';

const MAX_BYTES = { name: 255, path: 2048 };
const MAX_DEPTH = 64;

/** The names from the writable folder. None is hidden, so none is `..`, a config or a search index. */
export function namesOf(path: unknown): string[] {
  if (typeof path !== 'string') badRequest('A path must be a string');
  const bytes = encodeBytes(path);
  // Only one spelling may lead to a file, since `authorize` compares texts.
  if (decodeBytes(bytes) !== path || path.includes('\0')) throw new Problem('badName');
  const inner = path.replace(/^\/|\/$/g, '');
  const names = inner ? inner.split('/') : [];
  if (bytes.length > MAX_BYTES.path || names.length > MAX_DEPTH) throw new Problem('nameTooLong');
  for (const name of names) {
    if (!name || (process.platform === 'win32' && /[\\:]/.test(name))) throw new Problem('badName');
    if (name.startsWith('.')) throw new Problem('dotName');
    if (name.toLowerCase() === '_autoindex') throw new Problem('ownName');
    if (encodeBytes(name).length > MAX_BYTES.name) throw new Problem('nameTooLong');
  }
  return names;
}

/** As `namesOf`, for a path that must not be the writable folder itself. */
export function entryNamesOf(path: unknown): string[] {
  const names = namesOf(path);
  if (!names.length) badRequest('The path must name an entry of the writable folder');
  return names;
}

export const isBelow = (names: string[], folder: string[]): boolean =>
  folder.every((name, at) => names[at] === name);

/** As the middleware's `authorize` gets a path. */
export const pathOf = (names: string[], isFolder = false): string =>
  ['', ...names, ...(isFolder || !names.length ? [''] : [])].join('/');

/** What a browser or the server would run. */
const isActive = (name: string): boolean =>
  /html|[/+]xml$|xsl|rfc822/.test(lookup(name) || '') ||
  /\.(?:php\d?|phtml|phar|cgi|svgz)$/i.test(name);

export interface NameRules {
  index: readonly string[];
  /** Whether the files are sent so that none of them runs. */
  isInert(): boolean;
}

/** For a name that is to be given to a file or a folder. */
export function requireAllowed(name: string, { index, isInert }: NameRules): void {
  if (/\p{Cc}/u.test(name)) throw new Problem('badName');
  if (index.some((each) => each.toLowerCase() === name.toLowerCase()))
    throw new Problem('pageName');
  if (isActive(name) && !isInert()) throw new Problem('activeName');
}
