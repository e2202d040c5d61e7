// A part's relationships: the other parts and the URLs that it refers to.
import { decodeName } from '../../../../core/links.ts';
import type { LeftOut } from './left-out.ts';
import { namesOf } from './namespaces.ts';
import type { Parts } from './parts.ts';
import { readTree } from './tree.ts';

export interface Link {
  id?: string;
  /** The last word of its type. */
  kind: string;
  /** As written. */
  target: string;
  /** Its key in `Parts`, or '' if it is outside the file. */
  path: string;
}

/** Of the whole file: its properties, signatures and labels, and changes to the program's menus. */
const MEANINGLESS = namesOf(`officeDocument core-properties custom-properties extended-properties
  customProperties extendedProperties thumbnail origin classificationlabels extensibility
  userCustomization webextensiontaskpanes`);

function pathOf(parts: Parts, target: string, from: string): string {
  const written = target.replaceAll('\\', '/');
  if (!URL.canParse(written, 'part:/')) return '';
  const path = new URL(written, `part:/${from}`).pathname.slice(1).toLowerCase();
  return parts.has(path) ? path : decodeName(path).toLowerCase();
}

export async function linksOf(parts: Parts, path: string): Promise<Link[]> {
  const { children } = await readTree(parts.get(path.replace(/[^/]*$/, '_rels/$&.rels')));
  return children.map(({ attributes: { Id, Type = '', Target = '', TargetMode } }) => ({
    id: Id,
    kind: Type.split('/').at(-1) ?? '',
    target: Target,
    path: TargetMode === 'External' ? '' : pathOf(parts, Target, path),
  }));
}

/** Names each part of a kind that is not in `known`. */
export function accountForLinks(links: Link[], known: Set<string>, leftOut: LeftOut): void {
  for (const { kind } of links) if (!known.has(kind)) leftOut.unknown(kind);
}

/** The path of the document or workbook itself. */
export async function mainPathOf(parts: Parts, usual: string, leftOut: LeftOut): Promise<string> {
  const links = await linksOf(parts, '');
  accountForLinks(links, MEANINGLESS, leftOut);
  return links.find(({ kind }) => kind === 'officeDocument')?.path ?? usual;
}
