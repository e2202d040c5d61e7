// Finds TeX as Jupyter does: before Markdown sees it, and whatever stands around the dollars.
import { escaped } from '../../../ui/escaped.ts';

const MAX_LENGTH = 20_000;
/** A private character, which no Markdown rule touches. */
const SIGN = '\ue000';
const PLACEHOLDER = /\ue000(\d+)\ue000/g;

/** Markdown takes one backslash from a pair, so there `\(` is written `\\(`. */
const STARTS = {
  markdown:
    /^ {0,3}(`{3,}|~{3,})[^`\n]*\n[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))|(?<!`)(`+)(?!`)[^\n]{1,2000}?(?<!`)\2(?!`)|\\{1,2}\$|(?<start>\$\$?|\\\\[([]|\\begin\{[a-z]+\*?\}|\\(?:eq)?ref\{[^{}\s]+\}|\ue000)/gim,
  text: /\\\$|(?<start>\$\$?|\\[([]|\\begin\{[a-z]+\*?\}|\\(?:eq)?ref\{[^{}\s]+\}|\ue000)/gi,
};

export interface Found {
  /** With a placeholder for each formula. */
  text: string;
  /** Puts the formulas into the HTML that was made of `text`. */
  restore(markup: string): string;
}

const endFor = (start: string): string =>
  start.replace('\\begin', '\\end').replace('(', ')').replace('[', ']');

/** Where the closing delimiter begins. Braces must balance, and a formula has no empty line. */
function endIn(text: string, from: number, end: string): number | undefined {
  const limit = Math.min(text.length, from + MAX_LENGTH);
  let [depth, unbalanced] = [0, undefined as number | undefined];
  for (let at = from; at < limit; at++) {
    if (text.startsWith(end, at)) {
      if (!depth) return at;
      unbalanced = at;
    } else if (text[at] === '\\') at += Number(/[\\{}$]/.test(text[at + 1] ?? ''));
    else if (text[at] === '{') depth++;
    else if (text[at] === '}') depth = Math.max(depth - 1, 0);
    else if (text[at] === '\n' && /^\n[ \t]*\n/.test(text.slice(at, at + 80))) break;
  }
  return unbalanced;
}

/** In code, and in a tag, a formula was none. */
function restored(markup: string, formulas: { source: string; code: string }[]): string {
  let depth = 0;
  return markup.replace(/<(\/?)([a-z]+)[^<>]*>|\ue000(\d+)\ue000/gi, (all, slash, name, index) => {
    const sourceAt = (at: string): string => formulas[Number(at)]?.source ?? '';
    if (!name) return depth ? escaped(sourceAt(index)) : (formulas[Number(index)]?.code ?? '');
    if (/^(?:code|pre)$/i.test(name)) depth = Math.max(depth + (slash ? -1 : 1), 0);
    return all
      .replaceAll(encodeURI(SIGN), SIGN)
      .replace(PLACEHOLDER, (_, at) => escaped(sourceAt(at)).replaceAll('"', '&quot;'));
  });
}

/** `asHtml` makes HTML of a formula's TeX. */
export function findMath(source: string, kind: keyof typeof STARTS, asHtml = escaped): Found {
  const starts = new RegExp(STARTS[kind]);
  const formulas: Parameters<typeof restored>[1] = [];
  let [text, done] = ['', 0];
  function take(from: number, to: number, code: string): void {
    text += `${source.slice(done, from)}${SIGN}${formulas.push({ source: source.slice(from, to), code }) - 1}${SIGN}`;
    [done, starts.lastIndex] = [to, to];
  }
  const codeOf = (form: string, tex: string): string =>
    `<code class="math-${form}">${asHtml(tex)}</code>`;

  for (let match = starts.exec(source); match; match = starts.exec(source)) {
    const [{ index }, start, inside] = [match, match.groups?.start, starts.lastIndex];
    if (match[0].endsWith('\\$') && !start) take(index, inside, '$');
    else if (start === SIGN) take(index, inside, SIGN);
    else if (start?.includes('ref{')) take(index, inside, codeOf('inline', start));
    else if (start) {
      const end = endFor(start);
      const at = endIn(source, inside, end);
      if (at === undefined) continue;
      const tex = start.includes('begin')
        ? source.slice(index, at + end.length)
        : source.slice(inside, at);
      take(
        index,
        at + end.length,
        codeOf(start === '$' || start.endsWith('(') ? 'inline' : 'display', tex),
      );
    }
  }
  return { text: text + source.slice(done), restore: (markup) => restored(markup, formulas) };
}

/** For an output in LaTeX, which is text with formulas. */
export function mathInText(source: string): string {
  const { text, restore } = findMath(source, 'text');
  return restore(`<p>${escaped(text)}</p>`);
}

/** For an output in HTML. No formula reaches across a tag. */
export function mathInHtml(markup: string): string {
  if (/(?:tex2jax|mathjax)_ignore/.test(markup)) return markup;
  return markup.replace(
    /<(code|pre|script|style)\b[\s\S]*?(?:<\/\1>|$)|<[^<>]*>|([^<]+)/gi,
    (all, _, between) => {
      if (!between || !/[$\\]/.test(between)) return all;
      const { text, restore } = findMath(between, 'text', (tex) => tex);
      return restore(text);
    },
  );
}
