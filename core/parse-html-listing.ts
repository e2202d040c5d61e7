// nginx's own HTML listing, read as entries.
import { type Entry, isEntry } from './entry.ts';
import { MONTHS } from './http-date.ts';
import { decodeName } from './links.ts';

/** The link has the whole name, escaped. Its text may be cut short, and has no `<`. */
const ROW =
  /^<a [^>]*?href="([^"]+)"[^>]*>[^<]*<\/a> +(\d\d)-(\w{3})-(\d+) (\d\d):(\d\d) +(-|\d+)([KMG]?)\r?$/gm;

const UNITS: Record<string, number> = { K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

export const isHtmlListing = (text: string): boolean => text.includes('<head><title>Index of ');

export const isWholeHtmlListing = (text: string): boolean => /<\/pre><hr>|<\/html>/.test(text);

/** An operator's sub_filter may have changed the rows past reading. Their links can still be counted. */
export function countHtmlRows(text: string): number {
  const [rows = ''] = text.slice(text.indexOf('<head><title>Index of ')).split('</pre>', 1);
  return rows.slice(rows.indexOf('<pre') + 1).match(/<a [^>]*?href="(?!\.\.\/")/g)?.length ?? 0;
}

/**
 * Times are whole minutes. `minutesAhead` is how far the listing's clock is ahead of UTC.
 * With `autoindex_exact_size off`, sizes above 9,999 are rounded.
 */
export function parseHtmlListing(text: string, minutesAhead = 0): Entry[] {
  const dates = new Map<number, string>();
  const entries: Entry[] = [];
  for (const [, link = '', day, month = '', year, hour, minute, size, unit] of text.matchAll(ROW)) {
    const time = Date.UTC(
      Number(year),
      MONTHS.indexOf(month) / 3,
      Number(day),
      Number(hour),
      Number(minute) - minutesAhead,
    );
    const mtime = dates.get(time) ?? new Date(time).toUTCString();
    dates.set(time, mtime);
    const name = decodeName(link.replace(/\/$/, ''));
    if (link.endsWith('/')) entries.push({ name, type: 'directory', mtime });
    else if (!unit) entries.push({ name, type: 'file', mtime, size: Number(size) });
    else {
      const rounded = Number(size) * (UNITS[unit] as number);
      entries.push({ name, type: 'file', mtime, size: rounded, isRounded: true });
    }
  }
  return entries.filter(isEntry);
}
