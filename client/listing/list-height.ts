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
