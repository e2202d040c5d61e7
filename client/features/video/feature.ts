import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { kindOf } from '../../ui/file-types.ts';

export const video: Feature = {
  viewer: {
    matches: (name) => kindOf(name) === 'video',
    View: lazy(() => import('./video-view.ts')),
    opensOnClick: true,
    group: 'gallery',
  },
};
