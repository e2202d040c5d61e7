/** A point or a size, in px. Points count from the middle of the screen. */
export type Pair = [x: number, y: number];

export interface Zoom {
  scale: number;
  /** Where the picture's middle is. */
  at: Pair;
}

export const FITTED: Zoom = { scale: 1, at: [0, 0] };
const MAX_SCALE = 16;
const TAP_SCALE = 2.5;

/** The screen, and the picture as it fits into that. */
export interface Frame {
  screen: Pair;
  picture: Pair;
  /** The scale at which the picture has its own size. */
  ownScale: number;
}

const each = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];

/** A small picture is not enlarged to fit. */
export function frameOf(screen: Pair, natural: Pair): Frame {
  const fit = Math.min(1, ...each((axis) => screen[axis] / (natural[axis] || 1)));
  return { screen, picture: each((axis) => natural[axis] * fit), ownScale: 1 / fit };
}

/** A double tap makes a long strip or a panorama fill the screen's other side, up to its own size. */
export function tapScaleOf({ screen, picture, ownScale }: Frame): number {
  const filling = Math.max(...each((axis) => screen[axis] / (picture[axis] || 1)));
  return Math.max(TAP_SCALE, Math.min(filling, ownScale));
}

/**
 * Scales by `factor` and moves what was under `from` to `to`, as far as that leaves no gap at an edge.
 */
export function moved(
  zoom: Zoom,
  { screen, picture, ownScale }: Frame,
  factor: number,
  from: Pair,
  to = from,
): Zoom {
  const scale = Math.min(Math.max(zoom.scale * factor, 1), Math.max(MAX_SCALE, 2 * ownScale));
  const at = each((axis) => {
    const room = Math.max((picture[axis] * scale - screen[axis]) / 2, 0);
    const wanted = to[axis] - ((from[axis] - zoom.at[axis]) * scale) / zoom.scale;
    return Math.min(Math.max(wanted, -room), room);
  });
  return { scale, at };
}
