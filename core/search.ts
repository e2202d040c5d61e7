// What a search of subfolders matches.

import { compileFilter, fold, type Matcher } from './filter.ts';
import type { Span } from './glob.ts';

const wordsOf = (query: string): string[] => query.split(/\s+/).filter(Boolean);

/** Spans in order, with those joined that overlap. */
function joined(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

/** A name matches if the filter would match it, or would match it for each word of the query. */
export function compileSearch(query: string, wantsSpans = true): Matcher {
  const whole = compileFilter(query, wantsSpans);
  const words = wordsOf(query).map((word) => compileFilter(word, wantsSpans));
  if (words.length < 2) return whole;
  function byWords(folded: string): Span[] | null {
    const spans: Span[] = [];
    for (const word of words) {
      const found = word(folded);
      if (!found) return null;
      spans.push(...found);
    }
    return joined(spans);
  }
  return (folded) => whole(folded) ?? byWords(folded);
}

/** Texts that every matching name holds, once it is folded. Brackets may be a class or plain text. */
export const literalsOf = (query: string): string[] =>
  fold(query)
    .replace(/\[.*\]/s, ' ')
    .split(/[\s*?[]+/)
    .filter(Boolean);
