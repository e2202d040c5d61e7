import { kindOf } from '../../ui/file-types.ts';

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

/**
 * Whether a server has sent a web page in place of the file, such as a check for robots or a login.
 * A text may have that type by the server's `default_type`, but then it has a date and no redirect.
 */
export function isStandInPage({ ok, headers, redirected }: Response, name: string): boolean {
  const isHtml = ok && headers.get('content-type')?.includes('text/html');
  if (!isHtml || /\.[sx]?html?$/i.test(name)) return false;
  return redirected || !headers.has('last-modified') || NEVER_PAGES.includes(kindOf(name) ?? '');
}
