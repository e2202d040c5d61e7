// A regex of nginx that gives the very same answers in JavaScript. `toRegExp` is content with nearly.
import { encodeBytes } from '../../core/encode-bytes.ts';

/** PCRE matches bytes, and gives those past ASCII no case and no class. Private-use characters have none either. */
const HIGH_BYTES = 0xe000;

const charOf = (byte: number): string => String.fromCharCode(byte < 128 ? byte : HIGH_BYTES + byte);
const escapeOf = (byte: number): string =>
  `\\u${charOf(byte).charCodeAt(0).toString(16).padStart(4, '0')}`;

const asBytes = (text: string): string =>
  /[^\0-\x7f]/.test(text) ? Array.from(encodeBytes(text), charOf).join('') : text;

const ESCAPE = /\\x[\da-f]{2}|\\./is;
const CLASS = /\[\^?(?:\\.|[^\\\]])*\]/s;
const GROUP = /\((?:\?P?<[a-z_]\w*>|\?'\w+'|\?(?:[:=!]|<[=!])|[?*])?/i;
const QUANTIFIER = /(?:[*+?]|\{[\d, ]*\})[?+]?/;
const TOKEN = new RegExp(
  [ESCAPE, CLASS, GROUP, QUANTIFIER, /./].map(({ source }) => source).join('|'),
  'gis',
);

/** PCRE's `$` also matches before a final line break. */
const END = '(?=\\n?$)';
const ANCHORS: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': END, $: END };

class Inexact extends Error {}

function inexact(): never {
  throw new Inexact();
}

function translateEscape(token: string): string {
  if (/^\\x../.test(token)) return escapeOf(Number.parseInt(token.slice(2), 16));
  return /^\\(?:[dDwWsSbBnrtf]|\W|_)$/s.test(token) ? token : inexact();
}

function translate(token: string, dotTakesAll: boolean): string {
  if (Object.hasOwn(ANCHORS, token)) return ANCHORS[token] as string;
  if (token.startsWith('\\')) return translateEscape(token);
  if (token === '.') return dotTakesAll ? '[^]' : '[^\\n]';
  if (token.startsWith('[')) {
    // POSIX classes, and a `]` that comes first, mean something else in JavaScript.
    if (/^\[\^?\]?$|.\[[:.=]/s.test(token)) inexact();
    return token.replace(new RegExp(ESCAPE.source, 'gis'), translateEscape);
  }
  if (token.startsWith('(')) {
    if (/^\([?*]$/.test(token)) inexact();
    return /\w[>']$/.test(token) ? '(' : token;
  }
  const isUnusual = /^.+\+$|^\{(?!\d+(?:,\d*)?\})./.test(token);
  return isUnusual ? inexact() : token;
}

/** Undefined for a pattern with anything that is not known to mean the same. */
export function exactPattern(
  pcre: string,
  ignoresCase: boolean,
): ((uri: string) => boolean) | undefined {
  const [prefix = '', flags = ''] = /^\(\?([is]+)\)/.exec(pcre) ?? [];
  try {
    const source = asBytes(pcre.slice(prefix.length)).replace(TOKEN, (token) =>
      translate(token, flags.includes('s')),
    );
    const pattern = new RegExp(source, ignoresCase || flags.includes('i') ? 'i' : '');
    return (uri) => pattern.test(asBytes(uri));
  } catch (error) {
    if (error instanceof Inexact || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
