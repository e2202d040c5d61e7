// In a symbol font, the code of a letter stands for another character: m in Symbol is the µ of µg.
import { codePoint } from 'dingbat-to-unicode';

/** Word stores a symbol's code plus this. */
const PRIVATE_START = 0xf000;
const WITH_TABLE = /^(?:symbol|webdings|wingdings(?: [23])?)$/i;
const WITHOUT_TABLE =
  /dingbats|^(?:marlett|mt extra|monotype sorts|bookshelf symbol|ms outlook|ms reference specialty|wp )/i;

/** Where Windows-1252 differs from the first 256 characters of Unicode, from code 128 on. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Few fonts have Unicode's exact twins of these. The micro sign is the one that keyboards have. */
const COMMONER = {
  µ: 'μ',
  '☑': '\u{1f5f9}',
  '☒': '\u{1f5f7}\u{1f5f5}',
  '☐': '\u{1f78e}\u{1f78f}\u{1f790}\u{1f791}',
  '✓': '\u{1f5f8}',
  '✗': '\u{1f5f6}\u{1f5f4}',
  '←': '\u{1f868}\u{1f878}',
  '→': '\u{1f86a}\u{1f87a}',
  '↑': '\u{1f869}\u{1f879}',
  '↓': '\u{1f86b}\u{1f87b}',
};

export const isSymbolFont = (font: string | undefined): boolean =>
  WITH_TABLE.test(font ?? '') || WITHOUT_TABLE.test(font ?? '');

export const isPrivate = (char: string): boolean => /\p{Co}/u.test(char);

/** What a character means in a symbol font, or undefined if we cannot tell. */
export function symbolFor(char: string, font: string): string | undefined {
  const written = char.codePointAt(0) as number;
  const code = WINDOWS.includes(char)
    ? 128 + WINDOWS.indexOf(char)
    : written - (written >> 8 === PRIVATE_START >> 8 ? PRIVATE_START : 0);
  // The font has no such character, so the program takes it from another.
  if (code > 255) return isPrivate(char) ? undefined : char;
  if (code <= 32) return String.fromCharCode(code);
  if (!WITH_TABLE.test(font)) return undefined;
  const found = codePoint(font, code)?.string;
  return found && (Object.entries(COMMONER).find(([, rare]) => rare.includes(found))?.[0] ?? found);
}
