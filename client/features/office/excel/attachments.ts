// The parts that belong to one sheet. They are read before its rows.
import type { LeftOut } from '../ooxml/left-out.ts';
import { accountForLinks, type Link, linksOf } from '../ooxml/links.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import type { Part, Parts } from '../ooxml/parts.ts';
import { readTree } from '../ooxml/tree.ts';
import { readComments } from './comments.ts';
import { type Floating, readDrawing, readOldDrawing } from './drawings.ts';
import { cornersOf, type Place } from './references.ts';

const MAX_PART_BYTES = 64 * 2 ** 20;

/** The second line has those that an element of the sheet stands for, and the third those without meaning. */
const PART_KINDS = namesOf(`comments threadedComment drawing vmlDrawing table hyperlink
  image oleObject package control ctrlProp slicer timeline
  printerSettings pivotTable queryTable tableSingleCells customProperty namedSheetView wsSortMap`);

export interface Attachments {
  links: Link[];
  /** By row, in their order, and then by column. */
  comments: [row: number, texts: Map<number, string>][];
  floating: Floating[];
  /** If the sheet declares one table, and that has a header. */
  table?: [first: Place, last: Place];
}

function byRow(comments: Map<string, string>): Attachments['comments'] {
  const rows = new Map<number, Map<number, string>>();
  for (const [reference, text] of comments) {
    const [{ row, column } = { row: 1, column: 0 }] = cornersOf(reference) ?? [];
    if (text) rows.set(row, (rows.get(row) ?? new Map()).set(column, text));
  }
  return [...rows].sort(([a], [b]) => a - b);
}

export async function readAttachments(
  parts: Parts,
  path: string,
  people: Part | undefined,
  leftOut: LeftOut,
): Promise<Attachments> {
  const all = await linksOf(parts, path);
  accountForLinks(all, PART_KINDS, leftOut);
  const isTooLarge = (link: Link): boolean => (parts.get(link.path)?.size ?? 0) > MAX_PART_BYTES;
  for (const { kind } of all.filter(isTooLarge)) leftOut.unknown(kind);
  const links = all.filter((link) => !isTooLarge(link));
  /** The cells can be shown without any of these parts. */
  const orNothing = <T>(reading: Promise<T>, kind: string): Promise<T | undefined> =>
    reading.catch(() => void leftOut.add('partDamaged', kind));

  const floating: Floating[] = [];
  for (const { kind, path: its } of links) {
    const read = { drawing: readDrawing, vmlDrawing: readOldDrawing }[kind];
    if (/^(?:drawing|comments)$/.test(kind) && !parts.has(its)) leftOut.add('partDamaged', kind);
    if (read) floating.push(...((await orNothing(read(parts.get(its)), kind)) ?? []));
  }
  const comments = await orNothing(readComments(parts, links, people).then(byRow), 'comments');
  const [table, other] = links.filter(({ kind }) => kind === 'table');
  const declared =
    table && !other ? await orNothing(readTree(parts.get(table.path)), 'table') : undefined;
  const { ref = '', headerRowCount } = declared?.attributes ?? {};
  const corners = headerRowCount === '0' ? undefined : cornersOf(ref);
  return { links, comments: comments ?? [], floating, table: corners };
}
