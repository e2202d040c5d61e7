import { compileGlob, type Span } from './glob.ts';
import { normalised } from './normalise.ts';

export const MAX_FILTER_LENGTH = 256;

const NOT_ASCII = /[^\0-\x7f]/;

/** Text with differences of case and of Unicode normalisation removed. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  // Lower-casing picks the final sigma by position, which a fragment of a word cannot know.
  return NOT_ASCII.test(lower) ? normalised(lower).replaceAll('ς', 'σ') : lower;
}

/** What a visitor means by typed text: a phone adds a space after each word. Spaces alone stay. */
export const meantBy = (typed: string): string => typed.trim() || typed;

/** Gives the matching spans of a folded name, or null. */
export type Matcher = (folded: string) => Span[] | null;

/**
 * A filter matches as a substring or, when it has wildcards, as a glob over the whole name. The
 * spans of 100,000 names cost a garbage collection, so without `wantsSpans` they are left empty.
 */
export function compileFilter(filter: string, wantsSpans = true): Matcher {
  const needle = fold(filter);
  const glob = /[*?[]/.test(needle) ? compileGlob(needle, wantsSpans) : () => null;
  const none: Span[] = [];
  return (folded) => {
    const at = folded.indexOf(needle);
    if (at < 0) return glob(folded);
    return wantsSpans ? [[at, at + needle.length]] : none;
  };
}

/** The spans of `name` itself that match, each widened to whole characters as they are drawn. */
export function matchingSpans(name: string, matcher: Matcher): Span[] {
  const spans = matcher(fold(name)) ?? [];
  if (!spans.length || !NOT_ASCII.test(name)) return spans;
  // For each offset in the folded name, the span of the original character.
  const origins = [...new Intl.Segmenter().segment(name)].flatMap(({ segment, index }) =>
    Array<Span>(fold(segment).length).fill([index, index + segment.length]),
  );
  return spans.map(([start, end]) => [origins[start]?.[0] ?? 0, origins[end - 1]?.[1] ?? 0]);
}
