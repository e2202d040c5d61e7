// A story is one flow of paragraphs: the body, a header, a note or a text box.

import type { Attributes } from '../ooxml/reader.ts';
import type { Element } from '../ooxml/tree.ts';
import { PROPERTIES } from './elements.ts';
import type { Line } from './markup.ts';
import type { Layers } from './styles.ts';
import type { TextPart, WordFile } from './word-file.ts';

export interface Field {
  instruction: string;
  /** The state of a check box or a drop-down list. */
  form?: Element;
  /** Where its result began. */
  result?: { line: Line; extent: string };
}

export interface Label {
  depth: number;
  /** Such as "2.1" or "(c)". Empty for a plain bullet. */
  html: string;
  isBullet: boolean;
}

/** Counts each next paragraph of a document. Its layers are the paragraph itself and its styles. */
export type Labeller = (layers: Layers, language?: string) => Label | undefined;

export type NoteKind = 'footnote' | 'endnote' | 'comment';

/** What all stories of a document share. */
export interface Conversion {
  file: WordFile;
  labelOf: Labeller;
  notes: { refer(kind: NoteKind, attributes: Attributes): string; endSection(): void };
  hasChanges: boolean;
  /** How many more bytes of pictures it may hold. One picture may be used any number of times. */
  pictureRoom: number;
  /** Reads a story inside another, such as a text box. */
  draw(container: Element, links: TextPart['links']): string;
}

export interface Story {
  conversion: Conversion;
  links: TextPart['links'];
  /** Those that have begun and not ended, from the outermost. */
  fields: Field[];
  tableStyles: Layers;
}

/** Where a run is drawn. */
export interface Place extends Story {
  line: Line;
  paragraphStyles: Layers;
  /** The start tag of a link around the run. */
  link?: string;
  /** Its letter is raised or lowered only to fit beside the lines. */
  isDropCap?: boolean;
}

/** Names each property that is on no list, and gives the texts for their marks. */
export function unknownIn(properties: Element | undefined, { leftOut }: WordFile): string[] {
  const known = PROPERTIES[properties?.name ?? ''];
  return (properties?.children ?? []).flatMap(({ name }) =>
    known?.has(name) ? [] : leftOut.unknown(name),
  );
}
