import { escaped } from '../../../ui/escaped.ts';

/** One line of a page has room for no more marks that anyone could use. */
const MAX_MARKS = 500;

/** The query is plain text. An accented letter may be written in either of Unicode's ways. */
export function patternOf(query: string, matchesCase: boolean): RegExp {
  const spellings = new Set([query, query.normalize('NFC'), query.normalize('NFD')]);
  const source = [...spellings]
    .map((each) => each.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'))
    .join('|');
  return new RegExp(source, matchesCase ? 'gu' : 'giu');
}

const unescaped = (markup: string): string =>
  markup.replace(
    /&(?:lt|gt|amp|quot|#x27);/g,
    (entity) => ({ l: '<', g: '>', a: '&', q: '"' })[entity[1] as 'l'] ?? "'",
  );

/** Marks the matches in a line of HTML, also across its spans. `current` counts the line's matches from 0. */
export function withMarks(line: string, pattern: RegExp, current = -1): string {
  const parts = line.split(/(<[^>]*>)/).map((part, at) => (at % 2 ? part : unescaped(part)));
  const matches = [
    ...parts
      .filter((_, at) => at % 2 === 0)
      .join('')
      .matchAll(pattern),
  ];
  if (!matches.length) return line;
  let next = Math.max(current - MAX_MARKS / 2, 0);
  matches.length = Math.min(matches.length, next + MAX_MARKS);
  let passed = 0;

  function marked(text: string): string {
    let [markup, at] = ['', 0];
    for (
      let match = matches[next];
      match && match.index < passed + text.length;
      match = matches[next]
    ) {
      const [from, to] = [
        Math.max(match.index - passed, 0),
        match.index + match[0].length - passed,
      ];
      const mark = next === current ? '<mark class="current">' : '<mark>';
      markup += `${escaped(text.slice(at, from))}${mark}${escaped(text.slice(from, to))}</mark>`;
      at = to;
      if (to > text.length) break;
      next++;
    }
    passed += text.length;
    return markup + escaped(text.slice(at));
  }
  return parts.map((part, at) => (at % 2 || !part ? part : marked(part))).join('');
}

/** Where the match of this index lies: its line, counted from 0, and its place among that line's matches. */
export function locate(
  text: string,
  pattern: RegExp,
  index: number,
): [line: number, nth: number] | undefined {
  let [line, nth, seen] = [0, 0, 0];
  let lineEnd = text.indexOf('\n');
  for (const match of text.matchAll(pattern)) {
    for (; lineEnd >= 0 && lineEnd < match.index; lineEnd = text.indexOf('\n', lineEnd + 1))
      [line, nth] = [line + 1, 0];
    if (seen++ === index) return [line, nth];
    nth++;
  }
  return undefined;
}
