/** Browsers cap an element's height, Firefox at about 17 million px. */
export const MAX_HEIGHT = 8_000_000;

/** A list's measures in px. A line is one row of the list, or one row of tiles. */
export interface Geometry {
  lines: number;
  lineHeight: number;
  viewport: number;
}

export const heightOf = ({ lines, lineHeight }: Geometry): number =>
  Math.min(lines * lineHeight, MAX_HEIGHT);

const SPARE_LINES = 8;

/**
 * Past the cap, scrolling skips the height that does not fit, a little with each px. Nothing is
 * skipped near either end, so the first and last rows sit where they belong.
 */
function skipping(geometry: Geometry): { excess: number; start: number; length: number } {
  const height = heightOf(geometry);
  const excess = geometry.lines * geometry.lineHeight - height;
  const start = geometry.viewport + (SPARE_LINES + 1) * geometry.lineHeight;
  return { excess, start, length: Math.max(height - 3 * start, 1) };
}

const clamp = (value: number, high: number): number => Math.max(0, Math.min(value, high));

/** How far down the uncapped list the viewport's top is, when the list is scrolled by `scrolled` px. */
export function depthAt(geometry: Geometry, scrolled: number): number {
  const { excess, start, length } = skipping(geometry);
  return scrolled + Math.round(excess * clamp((scrolled - start) / length, 1));
}

/** The lines to draw when the list's top is `scrolled` px above the viewport's, and where. */
export function windowAt(
  geometry: Geometry,
  scrolled: number,
): { first: number; end: number; top: number } {
  const { lines, lineHeight, viewport } = geometry;
  const skipped = depthAt(geometry, scrolled) - scrolled;
  const first = clamp(Math.floor((scrolled + skipped) / lineHeight) - SPARE_LINES, lines - 1);
  const end = Math.min(first + Math.ceil(viewport / lineHeight) + 2 * SPARE_LINES + 1, lines);
  return { first, end, top: first * lineHeight - skipped };
}

/** The reverse: how far to scroll so that the viewport's top is `depth` px down the uncapped list. */
export function scrollFor(geometry: Geometry, depth: number): number {
  const { excess, start, length } = skipping(geometry);
  return depth - excess * clamp((depth - start) / (length + excess), 1);
}
