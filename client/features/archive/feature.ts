import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { formatByName } from '../../source/archives/formats.ts';

export const archive: Feature = {
  viewer: {
    matches: (name) => Boolean(formatByName(name)),
    generality: 1,
    View: lazy(() => import('./archive-view.ts')),
    group: 'archive',
  },
};
