/** Start and end offsets of a stretch of text. */
export type Span = [start: number, end: number];

const TOKEN = /\[([!^]?)([^\]]+)\]|./gsu;
const escapeChar = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;

function classSource(members: string): string {
  return members.replace(/(.)-(.)|./gsu, (single, from?: string, to = '') => {
    if (!from) return escapeChar(single);
    const ordered = (from.codePointAt(0) ?? 0) <= to.codePointAt(0);
    return ordered ? `${escapeChar(from)}-${escapeChar(to)}` : '';
  });
}

/** The regular expressions for the stretches between stars. None holds a quantifier. */
function pieceSources(glob: string): string[] {
  const sources = [''];
  for (const [token, negated, members] of glob.matchAll(TOKEN)) {
    if (token === '*') sources.push('');
    else if (members) sources[sources.length - 1] += `[${negated && '^'}${classSource(members)}]`;
    else sources[sources.length - 1] += token === '?' ? '.' : escapeChar(token);
  }
  return sources;
}

/**
 * Compiles a glob with `*`, `?` and `[a-z]` that must match the whole text. The matcher returns
 * the spans outside the stars, or null. Each piece takes its leftmost place and is never moved
 * again, so time is at most text length times glob length. Without `wantsSpans` they are left empty.
 */
export function compileGlob(glob: string, wantsSpans = true): (text: string) => Span[] | null {
  const pieces = pieceSources(glob)
    .map((source, index, all) => {
      if (!source && all.length > 1) return null;
      return new RegExp(index === all.length - 1 ? `${source}$` : source, index ? 'gsu' : 'ysu');
    })
    .filter((piece) => piece !== null);

  const none: Span[] = [];

  return (text) => {
    const spans = wantsSpans ? [] : none;
    let at = 0;
    for (const piece of pieces) {
      piece.lastIndex = at;
      const found = wantsSpans ? piece.exec(text) : piece.test(text);
      if (!found) return null;
      at = piece.lastIndex;
      if (found !== true) spans.push([found.index, at]);
    }
    return spans;
  };
}

/** A glob that matches exactly this name. */
export const literalGlob = (name: string): string => name.replace(/[*?[]/g, '[$&]');
