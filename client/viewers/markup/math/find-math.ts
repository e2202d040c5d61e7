// Takes TeX out of a text before Markdown can garble it, and puts it back in <code> elements for draw-math.ts.
import { escaped } from '../../../ui/escaped.ts';
import { DIALECTS, LINE_START, lineBefore } from './dialects.ts';

/** A private character, which no Markdown rule touches. */
const SIGN = '\ue000';
const PLACEHOLDER = /\ue000(\d+)\ue000/g;

export interface Found {
  /** With a placeholder for each formula. */
  text: string;
  /** Puts the formulas into the HTML that was made of `text`. */
  restore(markup: string): string;
}

/** In code, and in a tag, a formula was none. */
function restored(markup: string, formulas: { source: string; code: string }[]): string {
  let depth = 0;
  return markup.replace(
    /<(\/?)([a-z][a-z\d]*)\b[^<>]*>|\ue000(\d+)\ue000/gi,
    (all, slash, name, index) => {
      const sourceAt = (at: string): string => formulas[Number(at)]?.source ?? '';
      if (!name) return depth ? escaped(sourceAt(index)) : (formulas[Number(index)]?.code ?? all);
      if (/^(?:code|pre)$/i.test(name)) depth = Math.max(depth + (slash ? -1 : 1), 0);
      return all
        .replaceAll(encodeURI(SIGN), SIGN)
        .replace(PLACEHOLDER, (_, at) => escaped(sourceAt(at)).replaceAll('"', '&quot;'));
    },
  );
}

/** `asHtml` makes HTML of a formula's TeX. */
export function findMath(source: string, kind: keyof typeof DIALECTS, asHtml = escaped): Found {
  const { signs, spanAt } = DIALECTS[kind];
  const starts = new RegExp(`${signs}|(?<own>${SIGN})`, 'gim');
  const formulas: Parameters<typeof restored>[1] = [];
  let [text, done] = ['', 0];
  function take(from: number, to: number, code: string): void {
    text += `${source.slice(done, from)}${SIGN}${formulas.push({ source: source.slice(from, to), code }) - 1}${SIGN}`;
    [done, starts.lastIndex] = [to, to];
  }
  for (let match = starts.exec(source); match; match = starts.exec(source)) {
    const { index, groups: { start, dollar, own } = {} } = match;
    const span = start ? spanAt(source, index, start) : undefined;
    if (dollar || own) take(index, starts.lastIndex, own ?? '$');
    if (!span) continue;
    // In a quotation, each of its lines begins with the quotation's sign.
    const depth = LINE_START.exec(lineBefore(source, index))?.[0].match(/>/g)?.length;
    const tex = depth
      ? span.tex.replace(new RegExp(`\\n(?:[ \\t]*> ?){1,${depth}}`, 'g'), '\n')
      : span.tex;
    take(
      index,
      span.end,
      `<code class="math-${span.isDisplay ? 'display' : 'inline'}">${asHtml(tex)}</code>`,
    );
  }
  return { text: text + source.slice(done), restore: (markup) => restored(markup, formulas) };
}

/** For an output in LaTeX, which is text with formulas. */
export function mathInText(source: string): string {
  const { text, restore } = findMath(source, 'output');
  return restore(`<p>${escaped(text)}</p>`);
}

/** For an output in HTML. No formula reaches across a tag. */
export function mathInHtml(markup: string): string {
  if (/(?:tex2jax|mathjax)_ignore/.test(markup)) return markup;
  return markup.replace(
    /<(code|pre|script|style)\b[\s\S]*?(?:<\/\1>|$)|<[^<>]*>|([^<]+)/gi,
    (all, _, between) => {
      if (!between || !/[$\\]/.test(between)) return all;
      const { text, restore } = findMath(between, 'output', (tex) => tex);
      return restore(text);
    },
  );
}
