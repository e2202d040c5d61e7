// The layout of nginx's own HTML listing, which scripts and mirror tools parse.
import { type Entry, isFolder } from '../../core/entry.ts';
import { entryPath } from '../../core/links.ts';
import { escapeHtml } from './escape-html.ts';

const NAME_WIDTH = 50;

export function plainHead(path: string): string {
  const title = `Index of ${escapeHtml(path)}`;
  return `<html>\r\n<head><title>${title}</title></head>\r\n<body>\r\n<h1>${title}</h1><hr><pre><a href="../">../</a>\r\n`;
}

export const PLAIN_TAIL = '</pre><hr></body>\r\n</html>\r\n';

export function plainLine(entry: Entry): string {
  const chars = [...entry.name];
  if (isFolder(entry) && chars.length < NAME_WIDTH) chars.push('/');
  const label =
    chars.length > NAME_WIDTH ? `${chars.slice(0, NAME_WIDTH - 3).join('')}..>` : chars.join('');
  const gap = ' '.repeat(Math.max(NAME_WIDTH - chars.length, 0));
  const [, day, month, year, time = ''] = entry.mtime.split(' ');
  const size = `${isFolder(entry) ? '-' : (entry.size ?? 0)}`.padStart(19);
  return `<a href="${entryPath('', entry)}">${escapeHtml(label)}</a>${gap} ${day}-${month}-${year} ${time.slice(0, 5)} ${size}\r\n`;
}
