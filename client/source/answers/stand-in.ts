// A server may send a login form, a check for robots or its refusal with a status of success.
import { extensionOf } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { decodeName } from '../../../core/links.ts';
import { Failure } from './failure.ts';
import type { Answer } from './status.ts';
import { fitsListedSize, type Listed } from './version.ts';

/** Kinds of file that no server means to send as HTML. */
const NEVER_PAGES = [
  'archive',
  'package',
  'disk',
  'database',
  'image',
  'audio',
  'video',
  'pdf',
  'book',
  'document',
];

const PAGE_START = /^\s*<(?:!doctype html|html|head|body|title|meta|script|form|h1|div|p)\b/i;

const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A mirror has the file under its own name. A login page has another. */
export const leadsToOtherName = ({ redirected, url }: Answer, name: string): boolean =>
  redirected && decodeName(lastName(new URL(url).pathname)) !== lastName(name);

/** What is known of the body: the size of the whole, and its first bytes. */
interface Seen {
  size?: number;
  start?: Uint8Array;
}

/** Undefined where nothing speaks against the answer being the file. */
export function standInOf(answer: Answer, file: Listed, seen: Seen = {}): Failure | undefined {
  const { status, headers } = answer;
  if (status >= 300) return undefined;
  const type = headers.get('content-type') ?? '';
  const [isHtml, isJson] = [/\/x?html\b/i.test(type), /[/+]json\b/i.test(type)];
  const isDated = headers.has('last-modified');
  const fits = fitsListedSize(seen.size, file);
  // A store on another origin may keep the file under a key of its own.
  if (
    leadsToOtherName(answer, file.name) &&
    (isHtml || !fits || (!isDated && answer.type !== 'cors'))
  )
    return new Failure('loginExpired', { status });
  if (!isHtml && !isJson) return undefined;

  const standIn = new Failure(isJson ? 'badAnswer' : 'standInPage', { status });
  const isOwnType = isJson
    ? /json|^(?:map|ipynb|webmanifest)$/.test(extensionOf(file.name))
    : /^(?:[sx]?html?|xht)$/.test(extensionOf(file.name));
  // nginx drops the date of every page that a sub_filter covers, so only the size can tell.
  if (isOwnType) return isDated || fits ? undefined : standIn;
  if (NEVER_PAGES.includes(kindOf(file.name) ?? '')) return standIn;
  // A text may have this type by the server's `default_type`.
  const isListedSize = fits && file.size !== undefined && seen.size !== undefined;
  if (!isDated && !(isListedSize && !isJson)) return standIn;
  const looksLikePage = PAGE_START.test(new TextDecoder().decode(seen.start?.subarray(0, 256)));
  return looksLikePage && !isListedSize ? standIn : undefined;
}
