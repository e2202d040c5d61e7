// A string of a workbook, whose runs may have fonts of their own.
import type { Run } from '../../../viewers/table/sheet.ts';
import { type Attributes, isTrue, type Reader } from '../ooxml/reader.ts';

export type Font = Omit<Run, 'text'> & { typeface?: string };

/** A piece without a font has that of its cell. */
export type RichText = string | { text: string; font?: Font }[];

export const TEXT_ELEMENTS = 't r rPr rFont name strike vertAlign';
/** A pronunciation guide, and the rest of a font. */
export const LOOK_ELEMENTS = `rPh phoneticPr b i u sz color family charset scheme outline shadow
  condense extend`;

/** Control characters are written as `_x000D_`. */
export const unescaped = (text: string): string =>
  text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    )
    .replace(/\r\n?/g, '\n');

export function noteInFont(font: Font, name: string, { val }: Attributes): void {
  if (name === 'strike') font.isStruck = val === undefined || isTrue(val);
  if (name === 'rFont' || name === 'name') font.typeface = val;
  if (name === 'vertAlign' && val !== 'baseline')
    font.position = val === 'subscript' ? 'sub' : 'sup';
}

/** `take` gives what was read since its last call. */
export function richTextReader(): Required<Reader> & { take(): RichText } {
  let pieces: Exclude<RichText, string> = [];
  let font: Font | undefined;
  let text: string | undefined;
  return {
    open(name, attributes) {
      if (name === 't') text = '';
      else if (name === 'rPr') font = {};
      else if (font) noteInFont(font, name, attributes);
    },
    text(more) {
      if (text !== undefined) text += more;
    },
    close(name) {
      if (name === 't') pieces.push({ text: unescaped(text ?? ''), font });
      if (name === 'r') font = undefined;
      text = undefined;
    },
    take() {
      const all = pieces;
      pieces = [];
      return all.some((piece) => piece.font) ? all : all.map((piece) => piece.text).join('');
    },
  };
}
