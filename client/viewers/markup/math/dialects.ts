// Where a formula begins and ends: on GitHub, in a notebook's Markdown, and in the text of its outputs.
const [MAX_LENGTH, MAX_LINE] = [20_000, 1000];

export interface Span {
  tex: string;
  isDisplay: boolean;
  /** After its closing delimiter. */
  end: number;
}

export interface Dialect {
  /** Matches what has no formulas, a `dollar` that is only that, and the `start` of a formula. */
  signs: string;
  spanAt(source: string, at: number, start: string): Span | undefined;
}

const TICK = '`';
const CODE = [
  String.raw`^[ \t>]*(?:[-*+] +|\d+\. +)?(?<fence>${TICK}{3,}|~{3,})(?![${TICK}~])[^${TICK}\n]*\n[\s\S]*?(?:^[ \t>]*\k<fence>|(?![\s\S]))`,
  String.raw`(?<!${TICK})(?<ticks>${TICK}+)(?!${TICK})[^\n]{1,2000}?(?<!${TICK})\k<ticks>(?!${TICK})`,
  String.raw`<(?<tag>code|pre)\b[^<>]*>(?:(?!<code\b|<pre\b)[\s\S]){0,20000}?</\k<tag>>`,
].join('|');

/** The signs of quotations and lists. */
export const LINE_START = /^(?:[ \t>]|[-*+] |\d+\. )*/;

export function lineBefore(source: string, at: number): string {
  const near = source.slice(Math.max(at - MAX_LINE, 0), at);
  return near.slice(near.lastIndexOf('\n') + 1);
}

/** Where the closing delimiter begins. Braces must balance, and a formula has no empty line and no fence. */
function endIn(text: string, from: number, end: string): number | undefined {
  const limit = Math.min(text.length, from + MAX_LENGTH);
  if (!text.slice(from, limit + end.length).includes(end)) return undefined;
  let [depth, unbalanced] = [0, undefined as number | undefined];
  for (let at = from; at < limit; at++) {
    if (text.startsWith(end, at)) {
      if (!depth) return at;
      unbalanced = at;
    } else if (text[at] === '\\') at += Number(/[\\{}$]/.test(text[at + 1] ?? ''));
    else if (text[at] === '{') depth++;
    else if (text[at] === '}') depth = Math.max(depth - 1, 0);
    else if (text[at] === '\n' && /^\n[ \t>]*(?:\n|```|~~~)/.test(text.slice(at, at + 80))) break;
  }
  return unbalanced;
}

/** Jupyter does not mind what stands around the delimiters. */
function delimited(source: string, at: number, start: string): Span | undefined {
  const inside = at + start.length;
  if (start.includes('ref{')) return { tex: start, isDisplay: false, end: inside };
  const closing = start.replace('\\begin', '\\end').replace('(', ')').replace('[', ']');
  const found = endIn(source, inside, closing);
  if (found === undefined) return undefined;
  const end = found + closing.length;
  const tex = start.includes('begin') ? source.slice(at, end) : source.slice(inside, found);
  return { tex, isDisplay: start !== '$' && !start.endsWith('('), end };
}

/** No space inside either dollar, and no letter or digit after the second, except in "$n$th". So "$5 and $6" is text. */
const INLINE =
  /(?<![\w$])\$(?:`([^`]{1,2000})`|(?!\s)((?:[^$`\\\n]|\\.){1,2000})(?<!\s))\$(?=(?:th|st|nd|rd)\b|[^a-z\d$]|$)/iy;

function onGitHubInText(source: string, at: number, start: string): Span | undefined {
  if (start !== '$') return source.startsWith('$$$', at) ? undefined : delimited(source, at, start);
  // An underscore before it may begin emphasis.
  const from =
    source[at - 1] === '_' && !/\w/.test(source[at - 2] ?? '') ? at : Math.max(at - 1, 0);
  INLINE.lastIndex = at - from;
  const [all, quoted, bare] = INLINE.exec(source.slice(from, at + MAX_LENGTH)) ?? [];
  return all ? { tex: quoted ?? bare ?? '', isDisplay: false, end: at + all.length } : undefined;
}

/** GitHub finds blocks and links first. So only a formula that begins its line may have what looks like those. */
function onGitHub(source: string, at: number, start: string): Span | undefined {
  const span = onGitHubInText(source, at, start);
  const before = lineBefore(source, at);
  if (!span || (span.isDisplay && LINE_START.exec(before)?.[0] === before)) return span;
  const isInTable = /^[ \t>]*\|/.test(before) && /(?<!\\)\|/.test(span.tex);
  const isInLink = /\]\([^)\s]*$/.test(before);
  return isInTable || isInLink || /\n[ \t>]*(?:[-*+#|]|\d+\.) /.test(span.tex) ? undefined : span;
}

const OF_MATHJAX = String.raw`\$\$?|\\begin\{[a-z]+\*?\}|\\(?:eq)?ref\{[^{}\s]+\}`;

export const DIALECTS = {
  github: {
    signs: String.raw`${CODE}|https?://[^\s)<>]+|\\[\\$]|(?<start>\$\$?|\\begin\{(?:equation|align|alignat|gather|multline)\*?\})`,
    spanAt: onGitHub,
  },
  // Markdown takes one backslash from a pair, so there `\(` is written `\\(`.
  notebook: {
    signs: String.raw`${CODE}|(?<dollar>\\{1,2}\$)|(?<start>${OF_MATHJAX}|\\\\[([])`,
    spanAt: delimited,
  },
  output: { signs: String.raw`(?<dollar>\\\$)|(?<start>${OF_MATHJAX}|\\[([])`, spanAt: delimited },
} satisfies Record<string, Dialect>;
