// A server may send a login form, a check for robots or its refusal with a status of success.
import { fitsListedSize } from '../../../core/as-listed.ts';
import { extensionOf } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { decodeName } from '../../../core/links.ts';
import { Failure } from './failure.ts';
import { type Answer, isHtml, isJson } from './status.ts';
import type { Listed } from './version.ts';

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

const PAGE_START =
  /^\s*<(?:!--|(?:!doctype html|html|head|body|title|meta|script|form|h1|div|p)\b)/i;

const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const isPageName = (name: string): boolean => /^(?:[sx]?html?|xht)$/.test(extensionOf(name));

/** What is known of the body: the size of the whole, and its first bytes. */
interface Seen {
  size?: number;
  start?: Uint8Array;
}

/** A mirror has the file under its own name. A login page has another. */
function isLogin(answer: Answer, file: Listed, { size }: Seen): boolean {
  if (!answer.redirected) return false;
  const name = decodeName(lastName(new URL(answer.url).pathname));
  // A site with clean URLs gives a.html as a, and index.html as its folder.
  const own = lastName(file.name);
  if (name === own || name === own.replace(/^index\.html?$|\.html?$/, '')) return false;
  if (isHtml(answer)) return true;
  const isDated = answer.headers.has('last-modified');
  // A placeholder such as latest.zip may lead to a file of any size.
  if (isDated && extensionOf(name) === extensionOf(file.name)) return false;
  // A store on another origin may keep the file under a key of its own.
  return !fitsListedSize(size, file) || (!isDated && answer.type !== 'cors');
}

function isOtherJson({ headers }: Answer, file: Listed, { size }: Seen): boolean {
  if (NEVER_PAGES.includes(kindOf(file.name) ?? '')) return true;
  if (headers.has('last-modified')) return false;
  const isOwnType = /json|^(?:map|ipynb|webmanifest)$/.test(extensionOf(file.name));
  return !isOwnType || !fitsListedSize(size, file);
}

/** By the server's `default_type`, any file may come as HTML. A login form may be a file too, and have a date. */
function isOtherPage({ headers }: Answer, file: Listed, { size, start }: Seen): boolean {
  const fits = fitsListedSize(size, file);
  if (isPageName(file.name)) return !fits;
  const isListedSize = fits && file.size !== undefined && size !== undefined;
  if (isListedSize && !file.isRounded) return false;
  if (PAGE_START.test(new TextDecoder().decode(start?.subarray(0, 256)))) return true;
  if (isListedSize) return false;
  // Only a text is likely to have changed since it was listed.
  const mayDiffer = !NEVER_PAGES.includes(kindOf(file.name) ?? '');
  return !headers.has('last-modified') || (!mayDiffer && (!fits || file.size === undefined));
}

/** Undefined where nothing speaks against the answer being the file. */
export function standInOf(answer: Answer, file: Listed, seen: Seen = {}): Failure | undefined {
  const { status } = answer;
  if (status >= 300) return undefined;
  if (isLogin(answer, file, seen)) return new Failure('loginExpired', { status });
  if (isJson(answer) && isOtherJson(answer, file, seen))
    return new Failure('badAnswer', { status });
  if (isHtml(answer) && isOtherPage(answer, file, seen))
    return new Failure('standInPage', { status });
  return undefined;
}
