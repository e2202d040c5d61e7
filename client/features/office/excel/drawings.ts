// What floats over a sheet. None of it is drawn.
import type { Thing } from '../ooxml/left-out.ts';
import type { Part } from '../ooxml/parts.ts';
import { childAt, type Element, findAll, readTree } from '../ooxml/tree.ts';
import type { Place } from './references.ts';

export interface Floating {
  thing: Thing;
  /** The cell under its first corner. */
  place?: Place;
}

const THINGS: Record<string, Thing> = {
  'c:chart': 'partChart',
  'dgm:relIds': 'partDiagram',
  'xdr:pic': 'partPicture',
  'm:oMath': 'partEquation',
  'a14:compatExt': 'partControl',
  'a:t': 'partTextBox',
};

function floatingAt(anchor: Element): Floating[] {
  const [row, column] = ['xdr:row', 'xdr:col'].map((name) =>
    Number(childAt(anchor, 'xdr:from', name)?.text),
  );
  const place =
    Number.isInteger(row) && Number.isInteger(column)
      ? { row: Number(row) + 1, column: Number(column) }
      : undefined;
  const things = new Set(
    findAll(anchor, ({ name }) => name in THINGS).map(({ name }) => THINGS[name] as Thing),
  );
  // The old drawing has each control too.
  if (things.has('partControl')) return [];
  return [...(things.size ? things : ['partShape' as const])].map((thing) => ({ thing, place }));
}

export const readDrawing = async (part: Part | undefined): Promise<Floating[]> =>
  (await readTree(part)).children.flatMap(floatingAt);

/** An old drawing has the boxes of comments, and controls. It is often no well-formed XML. */
export async function readOldDrawing(part: Part | undefined): Promise<Floating[]> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of part?.chunks() ?? []) text += decoder.decode(chunk, { stream: true });
  return text
    .split(/\bObjectType=/)
    .slice(1)
    .flatMap((shape): Floating[] => {
      if (/^.Note/.test(shape)) return [];
      const [, column, row] = /Anchor>\s*(\d+),\s*\d+,\s*(\d+)/.exec(shape) ?? [];
      const place = row ? { row: Number(row) + 1, column: Number(column) } : undefined;
      return [{ thing: /^.Pict/.test(shape) ? 'partObject' : 'partControl', place }];
    });
}
