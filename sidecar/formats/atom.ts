// An Atom feed (RFC 4287) of a folder's entries.
import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { lookup } from 'mime-types';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { type Entry, isFolder } from '../../core/entry.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { entryPath } from '../../core/links.ts';
import { escapeHtml } from './escape-html.ts';

export const ATOM_TYPE = 'application/atom+xml; charset=utf-8';

export interface Feed {
  title: string;
  author: string;
  /** The folder's URL, absolute or relative to the feed's. */
  base: string;
  /** The feed's own query. */
  search: string;
  /** Tells this folder from every other, and stays the same. */
  identity: string;
  /** When the folder itself last changed, in milliseconds. An empty feed has no other date. */
  changedAt: number;
  /** The newest first. */
  entries: Entry[];
}

/** XML has no way to write other characters, not even as references. */
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const LAST_DATE = Date.UTC(9999, 11, 31);

const xml = (text: string): string =>
  escapeHtml(text).replace(NOT_IN_XML, '\ufffd').replaceAll('\r', '&#13;');

const dateOf = (milliseconds: number): string =>
  new Date(Math.min(milliseconds, LAST_DATE)).toISOString().replace(/\.\d+/, '');

/** A UUID of version 8, which leaves it to its maker what the bits are. */
function idOf(text: string): string {
  const hex = createHash('sha256').update(encodeBytes(text)).digest('hex');
  return hex.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-8$4-$5');
}

function entryXml({ base, identity }: Feed, entry: Entry): string {
  const { name, size, mtime } = entry;
  const href = xml(entryPath(base, entry));
  const type = xml(lookup(extname(name)) || 'application/octet-stream');
  const lines = [
    `<title>${xml(name)}${isFolder(entry) ? '/' : ''}</title>`,
    `<id>${idOf(identity + name)}</id>`,
    `<updated>${dateOf(parseHttpDate(mtime))}</updated>`,
    `<link href="${href}"/>`,
  ];
  if (size !== undefined) {
    lines.push(
      `<link rel="enclosure" href="${href}" type="${type}" length="${size}"/>`,
      `<summary>${size.toLocaleString('en')} ${size === 1 ? 'byte' : 'bytes'}</summary>`,
    );
  }
  return `  <entry>\n${lines.map((line) => `    ${line}\n`).join('')}  </entry>\n`;
}

export function atomFeed(feed: Feed): string {
  const { title, author, base, search, identity, changedAt, entries } = feed;
  const [newest] = entries;
  return `<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <title>${xml(title)}</title>
  <id>${idOf(`${identity}\0${search}`)}</id>
  <updated>${dateOf(newest ? parseHttpDate(newest.mtime) : changedAt)}</updated>
  <author><name>${xml(author)}</name></author>
  <link rel="self" type="application/atom+xml" href="${xml(`${base}?${search}`)}"/>
  <link type="text/html" href="${xml(base)}"/>
${entries.map((entry) => entryXml(feed, entry)).join('')}</feed>
`;
}
