// A location that setup has made or changed notes that in a `set`, with a hash of what it left there.
// While the hash fits, the operator has not edited it, and setup may renew or remove it.
import { createHash } from 'node:crypto';
import { isOverlayFilter } from '../../nginx/site.ts';
import { type Node, own } from '../../nginx/tree.ts';
import { isIndexLocation, sidecarOf } from './own-lines.ts';

const VARIABLE = '$dirlight_setup';
const VERSION = '1';

/** It has added the location, added `^~` to it, only included managed.conf, or copied access rules. */
export type Deed = 'added' | 'converted' | 'included' | 'rules';

export type Line = Pick<Node, 'name' | 'args'> & { children?: Node[] };

const isMark = ({ name, args }: Line): boolean => name === 'set' && args[0] === VARIABLE;

const isOurs = (node: Node): boolean =>
  Boolean(node.snippet || sidecarOf(node)) ||
  node.name === 'autoindex' ||
  isMark(node) ||
  isOverlayFilter(node) ||
  isIndexLocation(node);

/** The lines that other steps of setup do not touch. */
export const operatorsLines = ({ children }: Node): Node[] =>
  children.filter((each) => !isOurs(each));

const outline = (lines: Line[]): unknown[] =>
  lines.map(({ name, args, children = [] }) => [name, args, outline(children)]);

export const digestOf = (lines: Line[]): string =>
  createHash('sha256')
    .update(JSON.stringify(outline(lines)))
    .digest('hex')
    .slice(0, 12);

export const markLine = (deed: Deed, lines: Line[]): string =>
  `set ${VARIABLE} ${[VERSION, deed, digestOf(lines)].join(':')};`;

export const markIn = (block: Node): Node | undefined => own(block, 'set').find(isMark);

const partsOfMark = (block: Node): string[] => markIn(block)?.args[1]?.split(':') ?? [];

/** What setup has done to a block, whatever the operator has done since. */
export function notedDeedIn(block: Node): Deed | undefined {
  const [version, deed] = partsOfMark(block);
  return version === VERSION ? (deed as Deed) : undefined;
}

/** What setup has done to a block, if these lines of it are still as it left them. */
export const deedIn = (block: Node, lines: Line[] = operatorsLines(block)): Deed | undefined =>
  partsOfMark(block)[2] === digestOf(lines) ? notedDeedIn(block) : undefined;
