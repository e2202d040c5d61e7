import type { ComponentChild } from 'preact';
import type { Span } from '../../core/glob.ts';
import { readableName } from '../../core/name-bytes.ts';
import { html } from './html.ts';

const INVISIBLE = /([\p{Cc}\u202a-\u202e\u2066-\u2069])/u;

/**
 * Each control character gets a box of its own. There a line break cannot break the row, and a
 * right-to-left override ends before it can disguise the extension.
 */
const withControlsBoxed = (text: string): ComponentChild[] =>
  readableName(text)
    .split(INVISIBLE)
    .map((part, index) => (index % 2 ? html`<span class="control">${part}</span>` : part));

/** A name as text, or its part from `start` up to `end`, with the `marked` spans highlighted. */
export function drawName(
  name: string,
  marked: Span[] = [],
  start = 0,
  end = name.length,
): ComponentChild[] {
  const parts: ComponentChild[] = [];
  let at = start;
  for (const span of marked) {
    const from = Math.max(span[0], at);
    const to = Math.min(span[1], end);
    if (from >= to) continue;
    parts.push(withControlsBoxed(name.slice(at, from)));
    parts.push(html`<mark>${withControlsBoxed(name.slice(from, to))}</mark>`);
    at = to;
  }
  return [...parts, withControlsBoxed(name.slice(at, end))];
}
