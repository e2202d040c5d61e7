// A Word file as HTML (ECMA-376). Libraries pass over what they do not know, so this reader is our own.

import { escaped } from '../../../ui/escaped.ts';
import type { Words } from '../ooxml/messages.ts';
import { childAt, childrenNamed, type Element, findAll } from '../ooxml/tree.ts';
import { drawBlocks } from './blocks.ts';
import { isInInstruction } from './fields.ts';
import { markFor, tagged } from './markup.ts';
import { Notes } from './notes.ts';
import { labeller } from './numbering.ts';
import { type Conversion, type NoteKind, unknownIn } from './story.ts';
import { isOn } from './styles.ts';
import { openWordFile, type TextPart, type WordFile } from './word-file.ts';

const MAX_PICTURE_BYTES = 64 * 2 ** 20;

export interface Converted {
  /** Not yet safe: its links may lead anywhere. */
  markup: string;
  /** Names what is left out. */
  notice: string;
  hasChanges: boolean;
}

/** The headers or footers that some page has. A section keeps those of the last that it does not replace. */
function marginsOf(kind: 'header' | 'footer', sections: Element[], file: WordFile): Set<TextPart> {
  const [current, used] = [new Map<string, TextPart | undefined>(), new Set<TextPart>()];
  for (const section of sections) {
    for (const { attributes } of childrenNamed(section, `${kind}Reference`)) {
      const link = file.main.links.get(attributes['r:id']);
      if (!link) file.leftOut.add('partDamaged', kind);
      const { type = 'default' } = attributes;
      if (!/^(?:default|first|even)$/.test(type)) file.leftOut.add('partMargins', type);
      current.set(type, link && file.others.get(link));
    }
    const parts = [
      isOn(childAt(section, 'titlePg')) && current.get('first'),
      current.get('default'),
      isOn(childAt(file.settings, 'evenAndOddHeaders')) && current.get('even'),
    ];
    for (const part of parts) if (part) used.add(part);
  }
  return used;
}

const captioned = (kind: string, caption: string, content: string): string =>
  content && tagged(`section class="${kind}"`, tagged('small', escaped(caption)) + content);

export async function convert(bytes: Uint8Array, words: Words): Promise<Converted> {
  const file = await openWordFile(bytes, words);
  const { root, links } = file.main;
  const sections = findAll(root, ({ name }) => name === 'sectPr' || name === 'pPrChange').filter(
    ({ name }) => name === 'sectPr',
  );
  const draw = (container: Element, its: TextPart['links'], lead?: string): string => {
    const story = { conversion, links: its, fields: [], tableStyles: [] };
    const markup = drawBlocks(container, story, lead);
    // A field that never ends has swallowed all that follows it.
    return (
      markup + (isInInstruction(story) ? markFor(file.leftOut.add('partDamaged', 'fldChar')) : '')
    );
  };
  const notes = new Notes(file, sections);
  const conversion: Conversion = {
    ...{ file, notes, draw, labelOf: labeller(file) },
    hasChanges: false,
    pictureRoom: MAX_PICTURE_BYTES,
  };

  for (const section of sections) unknownIn(section, file);
  const body = root.children.map((child) => {
    if (child.name === 'body') return draw(child, links);
    return child.name === 'background' ? '' : markFor(file.leftOut.unknown(child.name));
  });
  const margins = (kind: 'header' | 'footer', caption: string): string => {
    const drawn = [...marginsOf(kind, sections, file)].map((part) => draw(part.root, part.links));
    return captioned(`page-${kind}`, caption, [...new Set(drawn)].join(''));
  };
  const [header, footer] = [
    margins('header', words.pageHeader),
    margins('footer', words.pageFooter),
  ];
  const drawn: Record<NoteKind, string> = { footnote: '', endnote: '', comment: '' };
  for (const { kind, element, part, lead } of notes.due)
    drawn[kind] += draw(element, part.links, lead);
  const below = Object.entries(drawn).map(
    ([kind, html]) => html && tagged(`section class="${kind}s"`, html),
  );
  return {
    markup: [header, ...body, ...below, footer].join(''),
    notice: file.leftOut.notice(),
    hasChanges: conversion.hasChanges,
  };
}
