/*
 * A name's key for the natural order: units that compare one by one. After a number, from first to last:
 *   1.0-rc1   1.0   1.0.zip   1.0-linux   1.0-2   1.0a   1.0+deb1   1.0.1
 */

import { hexLengthOf } from './hex-names.ts';
import { normalised } from './normalise.ts';

export const PRE_RELEASE_WORDS =
  'alpha|beta|rc|cr|pre|preview|prerelease|snapshot|nightly|canary|next|insiders?|milestone|ea';

/** Each match becomes a slash, which no name holds. */
const PRE_RELEASE = new RegExp(
  [
    // lib3.1-dev_2_all.deb is a package's name.
    String.raw`(?<=\d\.\d+)[-._ ]?(?=(?:${PRE_RELEASE_WORDS}|dev(?!_\d))(?![a-z]))`,
    String.raw`(?<=\d)[-_ ]?(?=(?:alpha|beta|rc|-ea)(?![a-z]))`,
    // Python's 3.13.0a1 and Boost's 1_85_0_b1; and 1.0.dev3, which gets two slashes to precede those
    String.raw`(?<=\d[._]\d+)_?(?=[ab]\d\d?(?![a-z\d]))|(?<=\d)\.(?=dev\d)|(?<=\d[-.])(?=dev\d)`,
    // Maven's 6.0.0-M1, and Debian's tilde
    String.raw`(?<=\.\d+\.\d+)[-.](?=m\d)|(?<=\d.*)~(?=.)`,
  ].join('|'),
  'gi',
);
/** A quick test that most names fail: they need neither marks nor normalising. */
const IS_SPECIAL = new RegExp(
  String.raw`[^ -}]|\d[-._ ]?(?:${PRE_RELEASE_WORDS}|dev|[abm]\d)`,
  'i',
);

/** With what is added to one: `.tar.gz`, `.iso.sha256`, `.log.2.gz`. */
const EXTENSION =
  /(?!^)\.(?!beta)(?:[a-z]\w*|7z)(?:\.(?:\d+|[bglx]z2?|zst|asc|sign?|sha\w+|md5|torrent|zsync))*~?$/i;

/** In the order of Unicode's collation. */
const PUNCTUATION = ' _-,;:!?.\'"()[]{}@*\\&#%`^+<=>|~$';

const [BEFORE, END, SUFFIX, WORD_FOLLOWS, FIRST_MARK, NUMBER] = [0, 1, 2, 3, 4, 52];
const [PLUS, POINT] = [0xfffe, 0xffff];
/** No key has more units than this for each character and for its end. */
export const UNITS_PER_CHARACTER = 4;

export const isLetter = (unit: number): boolean => unit > 64 && unit < PLUS;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

const BLIND_UNITS = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[a-z]/i.test(char) ? code | 32 : FIRST_MARK + 1 + PUNCTUATION.indexOf(char);
});

export interface KeyStyle {
  caseSensitive: boolean;
  /** Hex names of this length go by character. */
  hexLength: number;
}

/** Writes the key of `name` into `units` at `to`, and returns where it ends. */
export function writeKey(name: string, style: KeyStyle, units: Uint16Array, to: number): number {
  const { caseSensitive, hexLength } = style;
  const hexEnd = hexLength && hexLengthOf(name) === hexLength ? hexLength : 0;
  const text = !hexEnd && IS_SPECIAL.test(name) ? normalised(name).replace(PRE_RELEASE, '/') : name;
  const suffix = text.search(EXTENSION);

  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) {
      if (at === suffix) units[to++] = SUFFIX;
      else if (code === 47) units[to++] = BEFORE;
      else
        units[to++] = caseSensitive
          ? Math.min(code + FIRST_MARK, POINT)
          : (BLIND_UNITS[code] ?? code);
      at++;
      continue;
    }
    // Without its zeros and after its length, a number compares by value.
    while (text.charCodeAt(at) === 48) at++;
    const start = at;
    while (at < hexEnd || isDigit(text.charCodeAt(at))) at++;
    // In two units, neither of which can be taken for a letter.
    units[to++] = NUMBER + ((at - start) >> 6);
    units[to++] = (at - start) & 63;
    for (let digit = start; digit < at; digit++) units[to++] = text.charCodeAt(digit) | 32;

    const next = text[at];
    if (at === suffix || !next) continue;
    // dpkg does not ask what follows a separator.
    const isWordNext = !isDigit(text.charCodeAt(at + 1)) && !text.endsWith('.deb');
    if (next === '+') units[to++] = PLUS;
    else if (isWordNext && ' _-.'.includes(next)) units[to++] = WORD_FOLLOWS;
    else if (next === '.') units[to++] = POINT;
  }
  units[to++] = END;
  return to;
}
