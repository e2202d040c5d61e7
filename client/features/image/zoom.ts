/** A point or a size, in px. Points count from the middle of the screen. */
export type Pair = [x: number, y: number];

export interface Zoom {
  scale: number;
  /** Where the picture's middle is. */
  at: Pair;
}

export const FITTED: Zoom = { scale: 1, at: [0, 0] };
const MAX_SCALE = 16;

/** The screen, and the picture as it fits into that. */
export interface Frame {
  screen: Pair;
  picture: Pair;
}

const each = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];

/** A small picture is not enlarged to fit. */
export function frameOf(screen: Pair, natural: Pair): Frame {
  const fit = Math.min(1, ...each((axis) => screen[axis] / (natural[axis] || 1)));
  return { screen, picture: each((axis) => natural[axis] * fit) };
}

/**
 * Scales by `factor` and moves what was under `from` to `to`, as far as that leaves no gap at an edge.
 */
export function moved(
  zoom: Zoom,
  { screen, picture }: Frame,
  factor: number,
  from: Pair,
  to = from,
): Zoom {
  const scale = Math.min(Math.max(zoom.scale * factor, 1), MAX_SCALE);
  const at = each((axis) => {
    const room = Math.max((picture[axis] * scale - screen[axis]) / 2, 0);
    const wanted = to[axis] - ((from[axis] - zoom.at[axis]) * scale) / zoom.scale;
    return Math.min(Math.max(wanted, -room), room);
  });
  return { scale, at };
}
