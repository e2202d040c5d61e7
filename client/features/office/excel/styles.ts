// What a cell's style does to its meaning: the number format, and some traits of the font.
import { accounted } from '../ooxml/accounted.ts';
import type { LeftOut } from '../ooxml/left-out.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import type { Part } from '../ooxml/parts.ts';
import { readAllXml } from '../ooxml/xml.ts';
import { type NumberFormat, numberFormatOf } from './number-format.ts';
import { type Font, LOOK_ELEMENTS, noteInFont, TEXT_ELEMENTS } from './rich-text.ts';

export interface Style {
  format: NumberFormat;
  font: Font;
}

const VOCABULARY = {
  read: namesOf(`styleSheet numFmts numFmt fonts font cellXfs xf ${TEXT_ELEMENTS}`),
  // `dxfs` belongs to conditional formatting, which the sheet names.
  meaningless: namesOf(`fills borders alignment protection cellStyleXfs cellStyles dxfs tableStyles
    colors extLst ${LOOK_ELEMENTS}`),
};

export async function readStyles(
  part: Part | undefined,
  isFrom1904: boolean,
  leftOut: LeftOut,
): Promise<Style[]> {
  const codes = new Map<number, string>();
  const fonts: Font[] = [];
  const used: [format: number, font: number][] = [];
  const reader = accounted(
    {
      open(name, attributes) {
        const { numFmtId = 0, fontId = 0, formatCode = '' } = attributes;
        if (name === 'numFmt') codes.set(Number(numFmtId), formatCode);
        else if (name === 'xf') used.push([Number(numFmtId), Number(fontId)]);
        else if (name === 'font') fonts.push({});
        else noteInFont(fonts.at(-1) ?? {}, name, attributes);
      },
    },
    VOCABULARY,
    leftOut.unknown,
  );
  await readAllXml(part, reader);
  const formats = new Map<number, NumberFormat>();
  return used.map(([id, font]) => {
    const format = formats.get(id) ?? numberFormatOf(id, codes.get(id), isFrom1904);
    formats.set(id, format);
    return { format, font: fonts[font] ?? {} };
  });
}
