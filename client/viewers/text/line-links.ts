// A link to lines: `#L10` or `#L10-L20`, and in `lineIn` the part of the file that was on show.
// That part is read at once, however far down it lies, and its checksum shows whether the file has changed.
// Where the lines had no numbers, `#R10` counts from the start of the part.
import { replaceUrl } from '../../browsing/history/entry.ts';
import { state } from '../../browsing/state.ts';
import { writeView } from '../../browsing/view.ts';
import { noteInUrl } from '../preview-url.ts';

const RADIX = 36;

export interface Stamp {
  start: number;
  length: number;
  checksum: number;
  /** The number of lines above it, if that was known. */
  firstLine?: number;
  /** The link counts the lines of indented JSON, not those of the file. */
  isReflowed: boolean;
}

export interface LineLink {
  first: number;
  last: number;
  isRelative: boolean;
  stamp?: Stamp;
}

function stampIn(text: string): Stamp | undefined {
  const [, flag, fields] = /^(-?)((?:[\da-z]{1,10}\.){2,3}[\da-z]{1,10})$/.exec(text) ?? [];
  const [start = 0, length = 0, checksum, firstLine] =
    fields?.split('.').map((field) => Number.parseInt(field, RADIX)) ?? [];
  return checksum === undefined
    ? undefined
    : { start, length, checksum, firstLine, isReflowed: Boolean(flag) };
}

function stampText({ start, length, checksum, firstLine, isReflowed }: Stamp): string {
  const fields = [start, length, checksum, firstLine].flatMap(
    (field) => field?.toString(RADIX) ?? [],
  );
  return (isReflowed ? '-' : '') + fields.join('.');
}

export function linkedLines(): LineLink | undefined {
  const [, letter, from, to = from] = /^#([LR])(\d+)(?:-\1?(\d+))?$/.exec(location.hash) ?? [];
  const stamp = stampIn(state.view.query.get('lineIn') ?? '');
  if (!from || (letter === 'R' && !stamp)) return undefined;
  const [first, last] = [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))];
  return { first, last, isRelative: letter === 'R', stamp };
}

function hashOf({ first, last, isRelative }: LineLink): string {
  const letter = isRelative ? 'R' : 'L';
  return `#${letter}${first}${last > first ? `-${letter}${last}` : ''}`;
}

const queryOf = (link?: LineLink): Record<string, string> => ({
  lineIn: link?.stamp ? stampText(link.stamp) : '',
});

export const urlOfLines = (link: LineLink): string =>
  location.pathname + writeView(location.search, queryOf(link)) + hashOf(link);

export function linkLines(link: LineLink | undefined): void {
  const hash = link ? hashOf(link) : '';
  noteInUrl(queryOf(link));
  if (hash !== location.hash) replaceUrl(location.pathname + location.search + hash);
}

/** For a move away from the linked lines, so that a copied link does not lead back to them. */
export function unlinkLines(): void {
  if (linkedLines()) linkLines(undefined);
}
