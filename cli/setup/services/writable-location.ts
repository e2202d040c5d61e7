// Gives a writable folder a `location ^~` with managed.conf, so that no upload runs as a page or a script.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isAboutDotNames } from '../../doctor/checks/managed-folders.ts';
import { nginxPath, nginxWord } from '../../nginx/quote.ts';
import { matchOf, route } from '../../nginx/route.ts';
import { isOverlayFilter } from '../../nginx/site.ts';
import { below, type Node, outwards, own, textOf } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { pathAt } from '../../zones/mapping.ts';
import { blockLines, type Edit, insertInto, type Read, remove, sourceOf } from '../edits.ts';
import { allBelow, isAccessRule } from '../objections.ts';
import { byHand } from './handler-locations.ts';
import { isIndexLocation, sidecarOf } from './own-lines.ts';

/** What setup has done: added the location, added `^~` to it, or only included managed.conf. */
export type Deed = 'added' | 'converted' | 'included';

const isRegex = (location: Node): boolean => matchOf(location).kind === 'regex';

function mayMatchBelow(location: Node, uri: string): boolean {
  const { text } = matchOf(location);
  const start = text.includes('|') ? '' : (/^\^([\w/-]*)(?![?*{])/.exec(text)?.[1] ?? '');
  const [a, b] = [start.toLowerCase(), uri.toLowerCase()];
  return a.startsWith(b) || b.startsWith(a);
}

/** `^~` keeps requests from the regex locations beside it, so it must repeat those that guard files. */
function guardsToRepeat(regexes: Node[], uri: string): Node[] {
  const guards = regexes
    .filter((location) => mayMatchBelow(location, uri))
    .filter((location) => allBelow(location).some(isAccessRule));
  const other = guards.find((location) => !isAboutDotNames(location));
  if (other)
    throw byHand(
      uri,
      `${cite(other)} guards some of its files, which a writer could rename or share`,
    );
  return guards;
}

/** Where the word `location` ends. */
const afterName = (read: Read, block: Node): number =>
  block.start + (/^\S+/.exec(sourceOf(read, block))?.[0].length ?? 0);

export function writableLocation(
  read: Read,
  config: Config,
  { server, uri }: View,
  snippets: string,
): { edits: Edit[]; deed: Deed } {
  const block = route(server, uri);
  const include = `include ${nginxPath(join(snippets, 'managed.conf'))};`;
  const { kind, text } = block === server ? { kind: 'prefix', text: '' } : matchOf(block);
  if (kind !== 'prefix' && kind !== 'stop')
    throw byHand(uri, `${cite(block)} lists it, which is not a prefix location`);
  if (outwards(block.parent).some(({ name }) => name === 'location'))
    throw byHand(uri, `${cite(block)} is nested in another location`);
  const beside = kind === 'stop' ? [] : own(server, 'location').filter(isRegex);

  if (text === uri) {
    const copies = guardsToRepeat(beside, uri).map((each) => sourceOf(read, each));
    const edits = own(block, 'managed.conf').length ? [] : [include];
    const [file, at] = [block.file, afterName(read, block)];
    return {
      deed: kind === 'stop' ? 'included' : 'converted',
      edits: [
        ...(kind === 'stop' ? [] : [{ file, start: at, end: at, text: ' ^~' }]),
        insertInto(read, block, 'end', ...edits, ...copies),
      ],
    };
  }

  // A new location inherits nothing from the one that has listed the folder so far.
  const children = block === server ? [] : block.children;
  const nested = children.filter((each) => each.name === 'location' && !isIndexLocation(each));
  const hidden = nested.find((each) => !isRegex(each) && matchOf(each).text.startsWith(uri));
  if (hidden) throw byHand(uri, `it holds ${cite(hidden)}`);
  const lines = children
    .filter(({ name }) => name !== 'location')
    .map((each) =>
      each.name === 'alias'
        ? `alias ${nginxPath(pathAt(config, block, uri) as string)};`
        : sourceOf(read, each),
    );
  const copies = guardsToRepeat([...nested.filter(isRegex), ...beside], uri);
  const body = [...lines, include, ...copies.map((each) => sourceOf(read, each))];
  const location = blockLines(read, server, `location ^~ ${nginxWord(uri)}`, body);
  return { deed: 'added', edits: [insertInto(read, server, 'end', ...location)] };
}

const isOurs = (node: Node): boolean =>
  Boolean(node.snippet || sidecarOf(node)) ||
  node.name === 'autoindex' ||
  isOverlayFilter(node) ||
  isIndexLocation(node);

const outline = (block: Node): unknown[] =>
  block.children.filter((each) => !isOurs(each)).map((each) => [textOf(each), outline(each)]);

/** It changes when the operator edits the block, but not with setup's own lines. */
export const digestOf = (block: Node): string =>
  createHash('sha256')
    .update(JSON.stringify(outline(block)))
    .digest('hex')
    .slice(0, 16);

/** A location that the operator has edited keeps its form, since its rules may depend on that. */
export function undoWritableLocation(read: Read, block: Node, deed: Deed | undefined): Edit[] {
  if (deed === 'added') return [remove(read, block)];
  const includes = own(block, 'managed.conf').map((line) => remove(read, line));
  const start = afterName(read, block);
  if (deed !== 'converted' || !read(block.file).startsWith(' ^~', start)) return includes;
  const whole = (location: Node): string => textOf(location) + digestOf(location);
  const beside = own(block.parent, 'location').filter(isRegex).map(whole);
  const copies = below(block, 'location').filter((each) => beside.includes(whole(each)));
  return [
    { file: block.file, start, end: start + ' ^~'.length, text: '' },
    ...includes,
    ...copies.map((location) => remove(read, location)),
  ];
}
