// A number of a list or a note, in one of Word's formats.
const ROMAN = Object.entries({
  ...{ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40 },
  ...{ x: 10, ix: 9, v: 5, iv: 4, i: 1 },
});
const MAX_SPELLED = 4000;

type Format = (number: number) => string | undefined;

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return value ? letters + roman(number - value) : '';
}

/** After z, Word goes on with aa and bb. */
const repeating =
  (letters: string): Format =>
  (number) =>
    letters[(number - 1) % letters.length]?.repeat(Math.ceil(number / letters.length));

const listed =
  (signs: string): Format =>
  (number) =>
    signs[number - 1];

const inDigits =
  (digits: string): Format =>
  (number) =>
    `${number}`.replace(/\d/g, (digit) => digits.charAt(Number(digit)));

/** One of the 20 signs from `first` on. Word goes on in plain digits. */
const enclosed =
  (first: string): Format =>
  (number) =>
    number <= 20 ? String.fromCharCode(first.charCodeAt(0) + number - 1) : `${number}`;

/** `signs` are those for one to ten. 21 is "two ten one". */
const counting =
  (signs: string): Format =>
  (number) => {
    const [tens, ones] = [Math.floor(number / 10), number % 10];
    const lead = (tens > 1 ? signs.charAt(tens - 1) : '') + (tens ? signs.charAt(9) : '');
    return number < 100 ? lead + signs.charAt(ones - 1) : undefined;
  };

const upper =
  (format: Format): Format =>
  (number) =>
    format(number)?.toUpperCase();

const LATIN = repeating('abcdefghijklmnopqrstuvwxyz');
const RUSSIAN = repeating('абвгдежзиклмнопрстуфхцчшщыэюя');
const CHINESE = counting('一二三四五六七八九十');

const FORMATS: Record<string, Format | undefined> = {
  lowerLetter: LATIN,
  upperLetter: upper(LATIN),
  lowerRoman: roman,
  upperRoman: upper(roman),
  russianLower: RUSSIAN,
  russianUpper: upper(RUSSIAN),
  chicago: repeating('*†‡§'),
  hex: (number) => number.toString(16).toUpperCase(),
  numberInDash: (number) => `- ${number} -`,
  decimalFullWidth: inDigits('０１２３４５６７８９'),
  decimalEnclosedCircle: enclosed('①'),
  decimalEnclosedCircleChinese: enclosed('①'),
  decimalEnclosedParen: enclosed('⑴'),
  decimalEnclosedFullstop: enclosed('⒈'),
  thaiNumbers: inDigits('๐๑๒๓๔๕๖๗๘๙'),
  hindiNumbers: inDigits('०१२३४५६७८९'),
  ideographDigital: inDigits('〇一二三四五六七八九'),
  ideographTraditional: listed('甲乙丙丁戊己庚辛壬癸'),
  ideographZodiac: listed('子丑寅卯辰巳午未申酉戌亥'),
  chineseCounting: CHINESE,
  chineseCountingThousand: CHINESE,
  japaneseCounting: CHINESE,
  taiwaneseCountingThousand: CHINESE,
  koreanCounting: counting('일이삼사오육칠팔구십'),
  aiueoFullWidth: listed('アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホ'),
  irohaFullWidth: listed('イロハニホヘトチリヌルヲワカヨタレソツネナラム'),
  ganada: listed('가나다라마바사아자차카타파하'),
  chosung: listed('ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ'),
  hebrew1: listed('אבגדהוזחטי'),
  hebrew2: listed('אבגדהוזחטיכלמנסעפצקרשת'),
  arabicAlpha: listed('أبتثجحخدذرزسشصضطظعغفقكلمنهوي'),
  arabicAbjad: listed('أبجدهوزحطيكلمنسعفصقرشتثخذضظغ'),
};

const named =
  (names: string): Format =>
  (number) =>
    names.split(' ')[number - 1];

const SUFFIXES: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' };

/** Word spells these in the text's language. */
const ENGLISH: Record<string, Format | undefined> = {
  ordinal: (number) =>
    number + (SUFFIXES[new Intl.PluralRules('en', { type: 'ordinal' }).select(number)] ?? 'th'),
  cardinalText: named('One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve'),
  ordinalText: named(
    'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth',
  ),
};

/** Undefined for a format, or a number in it, that we cannot write. A custom format is named by its start: "001, 002, …". */
export function numberText(
  number: number,
  format = 'decimal',
  language = 'en',
): string | undefined {
  if (format === 'none' || format === 'bullet') return '';
  const width = format === 'decimalZero' ? 2 : /^0+1(?=,)/.exec(format)?.[0].length;
  if (width) return `${number}`.padStart(width, '0');
  if (/^decimal(?:HalfWidth)?$/.test(format) || !(number >= 1 && number <= MAX_SPELLED))
    return `${number}`;
  const formats = /^en\b/i.test(language) ? { ...FORMATS, ...ENGLISH } : FORMATS;
  return Object.hasOwn(formats, format) ? formats[format]?.(number) : undefined;
}
