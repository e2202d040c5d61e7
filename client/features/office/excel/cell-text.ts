// A cell as the spreadsheet shows it. Nothing is calculated: a formula has its stored result.
import type { Marks, Run, Stored } from '../../../viewers/table/sheet.ts';
import type { Thing } from '../ooxml/left-out.ts';
import { isTrue } from '../ooxml/reader.ts';
import { isSymbolFont, symbolFor } from '../ooxml/symbols.ts';
import { DAY_SECONDS, daysAt, GENERAL, numberFormatOf } from './number-format.ts';
import { type Font, type RichText, unescaped } from './rich-text.ts';
import type { Style } from './styles.ts';
import type { Workbook } from './workbook.ts';

const PLAIN: Style = { format: GENERAL, font: {} };
/** The built-in format that shows a date, a time or both. */
const ANY_TIME = 34;

export interface WrittenCell {
  type?: string;
  style: number;
  value?: string;
  formula?: string;
  inline?: RichText;
}

export interface ShownCell {
  text: string;
  /** The number behind the text, and what its format makes of it. */
  number?: number;
  type?: Stored['type'];
  marks?: Marks;
}

/** Gets what the cell has and the text lacks. */
export type OnLeftOut = (thing: Thing, detail?: string) => void;

type Book = Pick<Workbook, 'strings' | 'styles' | 'isFrom1904'>;

function runOf(text: string, { typeface = '', ...look }: Font, leaveOut: OnLeftOut): Run {
  if (!isSymbolFont(typeface)) return { text, ...look };
  const chars = [...text].map((char) => symbolFor(char, typeface));
  if (chars.includes(undefined)) leaveOut('partSymbol', typeface);
  return { text: chars.map((char) => char ?? '\ufffd').join(''), ...look };
}

function inFonts(rich: RichText, font: Font, leaveOut: OnLeftOut): ShownCell {
  const pieces = typeof rich === 'string' ? [{ text: rich }] : rich;
  const runs = pieces.map((piece) => runOf(piece.text, piece.font ?? font, leaveOut));
  const text = runs.map((run) => run.text).join('');
  return runs.some((run) => run.isStruck || run.isRed || run.position)
    ? { text, marks: { runs } }
    : { text };
}

function ofString(rich: RichText, { format, font }: Style, leaveOut: OnLeftOut): ShownCell {
  const cell = inFonts(rich, font, leaveOut);
  const text = (cell.text && format.ofText?.(cell.text)) ?? cell.text;
  return text === cell.text ? cell : inFonts(text, { ...font, typeface: '' }, leaveOut);
}

function ofNumber(stored: string, { format, font }: Style, leaveOut: OnLeftOut): ShownCell {
  const number = Number(stored);
  if (!Number.isFinite(number)) return inFonts(unescaped(stored), font, leaveOut);
  if (!format.isDrawn) leaveOut('partNumberFormat', format.name);
  const text = format.ofNumber(number, stored.trim());
  // Some formats tell a debt from a credit by its colour alone.
  const lacksSign =
    number < 0 && /[1-9]/.test(text) && format.ofNumber(-number, `${-number}`).includes(text);
  const cell = inFonts(text, lacksSign ? { ...font, isRed: true } : font, leaveOut);
  if (lacksSign) cell.marks = { ...cell.marks, note: `−${text}` };
  return { ...cell, number, type: format.type };
}

/** The strict edition writes dates and times as ISO 8601, and means no zone by its Z. */
function daysIn(iso: string, isFrom1904: boolean): number {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?Z?$/.exec(iso) ?? [];
  if (!date && !time) return Number.NaN;
  const seconds = Date.parse(`${date ?? '1970-01-01'}T${time ?? '00:00'}Z`) / 1000;
  return date ? daysAt(seconds, isFrom1904) : seconds / DAY_SECONDS;
}

export function cellOf(cell: WrittenCell, book: Book, leaveOut: OnLeftOut): ShownCell {
  const { type = 'n', value = '', formula, inline } = cell;
  const style = book.styles[cell.style] ?? PLAIN;
  if (inline !== undefined) return ofString(inline, style, leaveOut);
  if (!value.trim() && type !== 'str' && type !== 'inlineStr') {
    if (formula !== undefined) leaveOut('partResult');
    return { text: formula === undefined ? '' : `=${formula || '…'}` };
  }
  switch (type) {
    case 'n':
      return ofNumber(value, style, leaveOut);
    case 'str':
    case 'inlineStr':
      if (formula !== undefined && cell.value === undefined)
        return cellOf({ ...cell, type: 'n' }, book, leaveOut);
      return ofString(unescaped(value), style, leaveOut);
    case 'b':
      return inFonts(isTrue(value.trim()) ? 'TRUE' : 'FALSE', style.font, leaveOut);
    case 'e':
      return { text: value };
    case 's': {
      const string = book.strings[Number(value)];
      if (string === undefined) leaveOut('partDamaged');
      return ofString(string ?? '?', style, leaveOut);
    }
    case 'd': {
      const days = daysIn(value.trim(), book.isFrom1904);
      if (Number.isNaN(days)) return { text: value };
      const format =
        style.format === GENERAL
          ? numberFormatOf(ANY_TIME, undefined, book.isFrom1904)
          : style.format;
      return ofNumber(`${days}`, { ...style, format }, leaveOut);
    }
    default:
      leaveOut('partUnknown', type);
      return { text: value };
  }
}
