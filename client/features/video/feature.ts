import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const video: Feature = {
  viewer: {
    matches: (name) => kindOf(name) === 'video',
    View: lazy(() => import('./video-view.ts')),
    opensOnClick: true,
    group: 'gallery',
  },
};
