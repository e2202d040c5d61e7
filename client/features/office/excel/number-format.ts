// A number as its format shows it. numfmt does the formatting; this file knows where that is not enough.
import {
  dateFromSerial,
  format,
  getFormatDateInfo,
  getFormatFromId,
  getFormatInfo,
  tokenize,
} from 'numfmt';
import type { Stored } from '../../../viewers/table/sheet.ts';

const DAYS_TO_1904 = 1462;
const DAYS_TO_1970 = 25_569;
export const DAY_SECONDS = 86_400;
/** A spreadsheet keeps so many digits. Later ones are the noise of binary fractions. */
const DIGITS = 15;
const [ISO_DATE, TIME] = ['yyyy-mm-dd', 'h:mm:ss'];

/** Formats that files name only by number, and whose look follows the reader's system. Dates are ISO here. */
const OF_SYSTEM: [ids: number[], code: string][] = [
  [[14, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 81], ISO_DATE],
  [[22, 77], `${ISO_DATE} h:mm`],
  [[32, 75], 'h:mm'],
  [[76], TIME],
  [[78], 'mm:ss'],
  [[79], '[h]:mm:ss'],
  [[80], 'mm:ss.0'],
  [[69], '# ?/?'],
  [[70], '# ??/??'],
  [[73], 'd-mmm-yy'],
  [[74], 'd-mmm'],
];
/** These are dates in some East Asian versions and times in others, so the value decides. */
const DATE_OR_TIME = [34, 35, 52, 53, 55, 56];
const LAST_BUILT_IN = 81;

export interface NumberFormat {
  /** Its code, or its number. */
  name: string;
  type: Stored['type'];
  /** If not, the value is shown in a plain form. */
  isDrawn: boolean;
  /** `stored` is the number as the file spells it. */
  ofNumber(days: number, stored: string): string;
  ofText?(text: string): string;
}

function general(number: number, stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : `${Number(number.toPrecision(DIGITS))}`;
}

export const GENERAL: NumberFormat = {
  name: 'General',
  type: 'number',
  isDrawn: true,
  ofNumber: general,
};

const dateOrTime = (days: number): string =>
  format(days < 1 ? TIME : Number.isInteger(days) ? ISO_DATE : `${ISO_DATE} ${TIME}`, days);

type Token = ReturnType<typeof tokenize>[number];

const isEra = ({ type, raw }: Token): boolean => type === 'DATETIME' && /^[ge]/i.test(raw);

const eraFormats: Partial<Record<'narrow' | 'long', Intl.DateTimeFormat>> = {};

/** Making one takes far longer than using it. */
function eraFormat(era: keyof typeof eraFormats): Intl.DateTimeFormat {
  eraFormats[era] ??= new Intl.DateTimeFormat('ja-u-ca-japanese', {
    era,
    year: 'numeric',
    timeZone: 'UTC',
  });
  return eraFormats[era];
}

/** The code with the era and its year written out. */
function withJapaneseEra(tokens: Token[], days: number): string {
  const [year = 0, month = 1, day] = dateFromSerial(days);
  const partOf = (era: 'narrow' | 'long', wanted: string): string =>
    eraFormat(era)
      .formatToParts(Date.UTC(year, month - 1, day))
      .find(({ type }) => type === wanted)?.value ?? '';
  const textFor = (raw: string): string => {
    if (/^e/i.test(raw)) return partOf('long', 'year').replace('元', '1').padStart(raw.length, '0');
    return raw.length === 1
      ? partOf('narrow', 'era')
      : partOf('long', 'era').slice(0, raw.length - 1);
  };
  return tokens.map((token) => (isEra(token) ? `"${textFor(token.raw)}"` : token.raw)).join('');
}

/** numfmt passes over other numerals, and calendars other than the Gregorian and the Hijri one. */
function isBeyondLibrary({ type, value }: Token): boolean {
  if (type === 'DBNUM' || type === 'NATNUM') return true;
  const [, numerals = '', calendar = ''] =
    /-([\da-f]{0,2}?)([\da-f]{1,2})[\da-f]{4}$/i.exec(`${value}`) ?? [];
  return (
    type === 'LOCALE' &&
    (!/^0*[01]?$/.test(numerals) || !/^0*[0126]?$/.test(calendar) || /,\d/.test(`${value}`))
  );
}

function fromCode(code: string, isFrom1904: boolean): NumberFormat {
  const tokens = tokenize(code);
  const info = getFormatInfo(code);
  if (info.type === 'error') throw new SyntaxError();
  const { year, month, day } = getFormatDateInfo(code);
  const isDate =
    year || month || day || tokens.some(({ raw }) => /^\[\$-(?:F800|x-sysdate)\]/i.test(raw));
  const type = isDate
    ? 'date'
    : info.isDate
      ? 'time'
      : code.match(/\p{Sc}(?!-)/u)
        ? 'amount'
        : 'number';
  const hasEra = tokens.some(isEra);
  const isJapanese = hasEra && /\[\$-(?:[\da-f]*411|ja[^\]]*)\]/i.test(code);
  const isOtherEra = hasEra && !isJapanese && /\[\$-(?:[\da-f]*404|zh-TW)/i.test(code);
  const isDrawn = isJapanese || !(isOtherEra || tokens.some(isBeyondLibrary));
  // A currency's language does not choose the separators.
  const plain = info.isDate ? code : code.replace(/(\[\$[^\]-]*)-[^\]]*\]/g, '$1]');
  const hasOneSection = !tokens.some((token) => token.type === 'BREAK');

  function ofNumber(number: number, stored: string): string {
    const days = number + (isDate && isFrom1904 ? DAYS_TO_1904 : 0);
    if (isDate && !isDrawn) return dateOrTime(days);
    if (info.isText && hasOneSection) return general(number, stored);
    // numfmt would count back from midnight.
    if (type === 'time' && days < 0 && hasOneSection) return `-${format(code, -days).trim()}`;
    return format(isJapanese ? withJapaneseEra(tokens, days) : plain, days).trim();
  }
  const hasTextSection =
    code.includes('@') || tokens.filter((token) => token.type === 'BREAK').length > 2;
  const ofText = (text: string): string =>
    format(code, text, { skipChar: '\0' }).replace(/\0./gs, '');
  return { name: code, type, isDrawn, ofNumber, ofText: hasTextSection ? ofText : undefined };
}

/** `own` is the code that the file gives this number, if any. */
export function numberFormatOf(
  id: number,
  own: string | undefined,
  isFrom1904: boolean,
): NumberFormat {
  if (own === undefined && DATE_OR_TIME.includes(id)) {
    const ofNumber = (days: number): string =>
      dateOrTime(days + (isFrom1904 && days >= 1 ? DAYS_TO_1904 : 0));
    return { name: `${id}`, type: 'date', isDrawn: true, ofNumber };
  }
  const isKnown = own !== undefined || id <= LAST_BUILT_IN;
  const code =
    own ?? OF_SYSTEM.find(([ids]) => ids.includes(id))?.[1] ?? (isKnown ? getFormatFromId(id) : '');
  if (isKnown && /^(?:general|@|)$/i.test(code)) return GENERAL;
  try {
    if (isKnown) return fromCode(code, isFrom1904);
  } catch {
    // The library does not know this format.
  }
  return { ...GENERAL, name: own ?? `${id}`, isDrawn: false };
}

/** The number that the file stores for a time, in seconds since 1970. */
export const daysAt = (seconds: number, isFrom1904: boolean): number =>
  seconds / DAY_SECONDS + DAYS_TO_1970 - (isFrom1904 ? DAYS_TO_1904 : 0);

export function storedOf(type: Stored['type'], number: number, isFrom1904: boolean): Stored {
  if (type === 'date') return { type, value: (number - daysAt(0, isFrom1904)) * DAY_SECONDS };
  return { type, value: type === 'time' ? number * DAY_SECONDS : number };
}
