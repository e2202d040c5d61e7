import type { Viewer } from './feature.ts';

/** The most specific viewer that matches, in whatever order they are given. */
export function bestViewer(viewers: readonly Viewer[], name: string): Viewer | undefined {
  let best: Viewer | undefined;
  for (const viewer of viewers)
    if ((!best || (viewer.generality ?? 0) < (best.generality ?? 0)) && viewer.matches(name))
      best = viewer;
  return best;
}
