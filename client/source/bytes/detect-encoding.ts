// chardet goes by letter statistics, which a few lines cannot give. So each code page is first
// tried, and chardet decides among those that give the fewest oddities.
import chardet from 'chardet';
import { decodeAs } from './decode-as.ts';
import { encodingNamed } from './encodings.ts';

const [SEARCHED_BYTES, SAMPLE_BYTES] = [2 ** 18, 2 ** 14];

/** For the code pages of two bytes a letter: the pairs in everyday use. */
const COMMON_PAIRS: Record<string, RegExp> = {
  'euc-kr': /[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/,
  gbk: /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
  shift_jis: /[\x81-\x83\x88-\x98]./,
  'euc-jp': /[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/,
  big5: /[\xa1-\xc6]./,
};

/** Where nothing else decides, the first wins. */
const CANDIDATES = [
  ...['windows-1252', 'windows-1251', 'windows-1250', 'windows-1254', 'windows-1256'],
  ...Object.keys(COMMON_PAIRS),
  ...['iso-8859-2', 'koi8-r', 'ibm866', 'windows-1253', 'windows-1255'],
];

/** What real text seldom holds, and how much each counts. */
const ODDITIES: [RegExp, number][] = [
  [/[\ufffd\x80-\x9f]/g, 4],
  // A capital after a small letter
  [/(?![a-z][A-Z])\p{Ll}\p{Lu}/gu, 2],
  // Two scripts in one word
  [/\p{sc=Latn}(?![\p{sc=Latn}µºª])[\p{L}\p{M}]|(?![\p{sc=Latn}µºª])\p{L}(?=\p{sc=Latn})/gu, 2],
  // A sign that touches a letter
  [
    /(?<=\p{L})[^\0-\x7f\p{L}\p{M}\s’”“»«…–—®™°²،؛؟]|[^\0-\x7f\p{L}\p{M}\s‘’“”„«»¿¡…–—°©،](?=\p{L})/gu,
    2,
  ],
  [/\p{L}[¿¡«»²°©®](?=\p{L})|[^\0-\x7f\p{L}\s]{2}/gu, 1],
  [/[ƒªº](?=\p{L})/gu, 2],
  // Arabic's article is the one thing that speaks for a code page.
  [/(?<!\p{L})\u0627\u0644/gu, -1],
  // Latin letters that all have accents
  [/[À-ž](?=[À-ž]{2})/g, 1],
  // Signs and letters that few languages have, and Cyrillic in capitals
  [/[ðþýÐÞÝ¤¦¨¬¯¸Ђ-ЏЎђѓѕј-џ]|õ(?!e)/g, 0.5],
  [/[А-Я](?=[А-Я])/g, 0.3],
];

/** What the languages of Europe add to the Latin alphabet. A text keeps to one of these. */
const ALPHABETS =
  'äöüßé àâçéèêëîïôùûüœ áéíóúüñ áàâãçéêíóôõú àèéìòù áéèëïóöü åæøäöé áðéíóúýþæö ąćęłńóśźż áäčďéěíľňóôřšťúůýž áéíóöőúüű âçğıîöşü ăâîşţ čćđšž'.split(
    ' ',
  );

function foreignLetters(text: string): number {
  const letters = text.toLowerCase().match(/[ß-öø-ž]/g) ?? [];
  return Math.min(
    ...ALPHABETS.map((own) => letters.filter((letter) => !own.includes(letter)).length),
  );
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function oddness(bytes: Uint8Array, raw: string, encoding: string): number {
  const text = decodeAs(encoding, bytes, true);
  const common = COMMON_PAIRS[encoding];
  if (!common)
    return ODDITIES.reduce(
      (sum, [pattern, weight]) => sum + weight * count(text, pattern),
      foreignLetters(text),
    );
  const rare = (raw.match(/[\x80-\xff]./gs) ?? []).filter((pair) => !common.test(pair));
  // Of these languages, only Korean puts spaces between its words.
  const spaces = encoding === 'euc-kr' ? 0 : count(text, /\p{sc=Han} (?=\p{sc=Han})/gu);
  const strays = count(text, /[a-z][^\0-\x7f](?![^\0-\x7f])/gi);
  return 8 * count(text, /\ufffd/g) + rare.length + 0.5 * (spaces + strays);
}

/** The bytes as Latin-1, one character each. */
const rawText = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** The likeliest legacy code page of text that is not UTF-8. Those in `likely` are tried first. */
export function detectEncoding(bytes: Uint8Array, likely: string[] = []): string {
  // Lines of ASCII say nothing, and a table or a program may have many.
  const first = Math.max(bytes.findIndex((byte) => byte >= 0x80) - 40, 0);
  const near = rawText(bytes.subarray(first, first + SEARCHED_BYTES));
  const lines = near.match(/[^\n\x80-\xff]{0,40}[\x80-\xff][^\n]{0,400}\n?/g) ?? [];
  const raw = lines.join('\n').slice(0, SAMPLE_BYTES);
  const sample = Uint8Array.from(raw, (char) => char.charCodeAt(0));
  const matches = chardet.analyse(sample);
  const confidenceIn = (encoding: string): number =>
    matches.find(({ name }) => encodingNamed(name.replace('ISO-8859-2', 'cp1250')) === encoding)
      ?.confidence ?? 0;

  const tried = [...likely, ...CANDIDATES].map((encoding) => ({
    encoding,
    odd: oddness(sample, raw, encoding),
    confidence: confidenceIn(encoding),
  }));
  const least = Math.min(...tried.map(({ odd }) => odd));
  const tolerance = count(raw, /[\x80-\xff]/g) / 100;
  const plausible = tried.filter(({ odd }) => odd <= least + tolerance);
  const [best] = plausible.filter(({ odd }) => odd === least);
  if (best && likely.includes(best.encoding)) return best.encoding;
  // Below this, chardet's figure is noise.
  // It also takes Western languages for Central European ones.
  if (plausible[0]?.encoding === 'windows-1252' && plausible[0].odd === least)
    return 'windows-1252';
  const [sure] = plausible
    .filter(({ confidence }) => confidence > 40)
    .sort((a, b) => b.confidence - a.confidence);
  return (sure ?? plausible.find(({ odd }) => odd === least))?.encoding ?? 'windows-1252';
}

export { decodeAs };
