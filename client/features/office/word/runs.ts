// The content of a paragraph.
import type { Thing } from '../ooxml/left-out.ts';
import { childAt, type Element } from '../ooxml/tree.ts';
import { unwrapped } from './containers.ts';
import { addDrawing, addObject } from './drawings.ts';
import { IN_RUN_MEANINGLESS } from './elements.ts';
import {
  beginResult,
  endField,
  isInInstruction,
  linkOfFields,
  linkTag,
  readFieldCharacter,
} from './fields.ts';
import { type Look, lookOf, textIn } from './look.ts';
import { attribute, Line, tagged } from './markup.ts';
import { type Place, unknownIn } from './story.ts';

const CHARACTERS: Record<string, string | undefined> = {
  tab: '\t',
  ptab: '\t',
  br: '<br>',
  cr: '<br>',
  noBreakHyphen: '‑',
  softHyphen: '\xad',
};
const NAMED: Record<string, Thing | undefined> = {
  'm:oMath': 'partEquation',
  'm:oMathPara': 'partEquation',
  altChunk: 'partObject',
  subDoc: 'partObject',
  contentPart: 'partShape',
  pgNum: 'partResult',
};
const NOTE_KINDS = {
  footnoteReference: 'footnote',
  endnoteReference: 'endnote',
  commentReference: 'comment',
} as const;

function markOther(name: string, { line, conversion }: Place): void {
  const { leftOut } = conversion.file;
  const thing = Object.hasOwn(NAMED, name) && NAMED[name];
  line.addMark(thing ? leftOut.add(thing) : leftOut.unknown(name));
}

function rubyOf(ruby: Element, place: Place): string {
  const [base = '', guide = ''] = ['rubyBase', 'rt'].map((name) => {
    const line = new Line();
    addInline(childAt(ruby, name)?.children ?? [], { ...place, line });
    return line.html;
  });
  return tagged('ruby', base + tagged('rt', guide));
}

function addVisible(element: Element, place: Place, { fonts, tags: own }: Look): void {
  const { name, attributes, text } = element;
  const { line, link, conversion } = place;
  const tags = link ? [link, ...own] : own;
  if (name === 't') line.add(textIn(text, fonts, conversion.file), tags);
  else if (Object.hasOwn(CHARACTERS, name)) line.add(CHARACTERS[name] ?? '', tags);
  else if (name === 'sym') {
    const char = String.fromCharCode(Number.parseInt(attributes.char ?? 'f000', 16));
    line.add(
      textIn(char, { ascii: attributes.font, other: attributes.font }, conversion.file),
      tags,
    );
  } else if (name === 'ruby') line.add(rubyOf(element, place), tags);
  else if (name === 'drawing' || name === 'pict') addDrawing(element, place);
  else if (name === 'object') addObject(element, place);
  else if (Object.hasOwn(NOTE_KINDS, name))
    line.add(conversion.notes.refer(NOTE_KINDS[name as keyof typeof NOTE_KINDS], attributes));
  else markOther(name, place);
}

function addRun(run: Element, outer: Place): void {
  const place = { ...outer, link: outer.link ?? linkOfFields(outer) };
  const { file } = place.conversion;
  const look = lookOf(run, place);
  for (const element of run.children) {
    const { name, text } = element;
    const field = place.fields.at(-1);
    if (name === 'fldChar') readFieldCharacter(element, place, look);
    else if (name === 'instrText' || (name === 't' && field && !field.result)) {
      if (field && !field.result) field.instruction += text;
    } else if (IN_RUN_MEANINGLESS.has(name) || isInInstruction(place)) continue;
    // Old styles hide the mark of a comment, but not the comment.
    else if (!look.isHidden || name === 'commentReference') addVisible(element, place, look);
    else if (name !== 't' || text.trim()) file.leftOut.add('partHiddenText');
  }
  for (const name of unknownIn(childAt(run, 'rPr'), file)) place.line.addMark(name);
}

export function addInline(elements: Element[], place: Place): void {
  const { line, links, fields, conversion } = place;
  for (const element of unwrapped(elements, conversion, true)) {
    const { name, attributes, children } = element;
    if (name === 'r') addRun(element, place);
    else if (name === 'bookmarkStart')
      line.anchors += tagged(`span${attribute('id', attributes.name)}`, '');
    else if (name === 'hyperlink') {
      const url = attributes['r:id'] && links.get(attributes['r:id'])?.target;
      addInline(children, { ...place, link: linkTag(url, attributes.anchor) });
    } else if (name === 'fldSimple') {
      fields.push({ instruction: attributes.instr ?? '' });
      beginResult(place);
      addInline(children, place);
      endField(place, lookOf(childAt(element, 'r'), place));
    } else if (name === 'dir' || name === 'bdo') {
      // Unicode's own marks for an embedded or a forced direction.
      line.add(
        String.fromCharCode((name === 'dir' ? 0x202a : 0x202d) + Number(attributes.val === 'rtl')),
      );
      addInline(children, place);
      line.add('\u202c');
    } else markOther(name, place);
  }
}
