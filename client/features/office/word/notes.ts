// Footnotes, endnotes and comments. They are numbered as the text refers to them, and follow it.

import { escaped } from '../../../ui/escaped.ts';
import { type Attributes, isTrue } from '../ooxml/reader.ts';
import { byAttribute, type Element } from '../ooxml/tree.ts';
import { markFor, tagged } from './markup.ts';
import { numberIn } from './numbering.ts';
import type { NoteKind } from './story.ts';
import { propertyIn } from './styles.ts';
import type { TextPart, WordFile } from './word-file.ts';

export interface Note {
  kind: NoteKind;
  element: Element;
  part: TextPart;
  /** HTML for its start. */
  lead: string;
}

export class Notes {
  /** Reading one may add more. */
  readonly due: Note[] = [];
  #file: WordFile;
  #sections: Element[];
  #section = 0;
  #counts = { footnote: 0, endnote: 0, comment: 0 };
  #found = new Map<NoteKind, { part: TextPart; byId: Map<string | undefined, Element> }>();
  #references = new Map<Element, string>();

  constructor(file: WordFile, sections: Element[]) {
    [this.#file, this.#sections] = [file, sections];
    for (const kind of ['footnote', 'endnote', 'comment'] as const) {
      const [, part] = [...file.others].find(([link]) => link.kind === `${kind}s`) ?? [];
      if (part) this.#found.set(kind, { part, byId: byAttribute(part.root.children, 'id') });
    }
  }

  #rule(kind: NoteKind, name: string): string | undefined {
    const layers = [this.#sections[this.#section] ?? [], this.#file.settings].flat();
    return propertyIn(layers, `${kind}Pr`, name)?.attributes.val;
  }

  endSection(): void {
    this.#section++;
    for (const kind of ['footnote', 'endnote'] as const)
      if (this.#rule(kind, 'numRestart') === 'eachSect') this.#counts[kind] = 0;
  }

  #nextLabel(kind: NoteKind): string {
    const number = this.#counts[kind]++ + Number(this.#rule(kind, 'numStart') ?? 1);
    if (kind === 'comment') return `${escaped(this.#file.leftOut.words.comment)} ${number}`;
    // We have no pages.
    if (this.#rule(kind, 'numRestart') === 'eachPage')
      this.#file.leftOut.add('partNumberFormat', 'eachPage');
    return numberIn(
      number,
      this.#rule(kind, 'numFmt') ?? (kind === 'endnote' ? 'lowerRoman' : 'decimal'),
      this.#file,
    );
  }

  /** Gives the HTML of the reference. */
  refer(kind: NoteKind, { id, customMarkFollows }: Attributes): string {
    const { part, byId } = this.#found.get(kind) ?? {};
    const element = byId?.get(id);
    if (!part || !element) return markFor(this.#file.leftOut.add('partDamaged', kind));
    const known = this.#references.get(element);
    if (known !== undefined) return known;
    // A mark of the author's own is part of both texts.
    const label = isTrue(customMarkFollows) ? '' : `[${this.#nextLabel(kind)}]`;
    const name = `${kind}-${this.due.length + 1}`;
    const link = (own: string, other: string): string =>
      tagged(`a class="note" id="${own}" href="#${other}"`, label);
    const { author } = element.attributes;
    const lead =
      label &&
      `${link(name, `${name}-ref`)} ${author ? `${tagged('cite', `${escaped(author)}:`)} ` : ''}`;
    this.due.push({ kind, element, part, lead });
    this.#references.set(element, label && tagged('sup', link(`${name}-ref`, name)));
    return this.#references.get(element) as string;
  }
}
