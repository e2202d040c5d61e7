import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const image: Feature = {
  viewer: {
    matches: (name) => kindOf(name) === 'image',
    View: lazy(() => import('./photo.ts')),
    opensOnClick: true,
    group: 'gallery',
    isContinuous: true,
  },
};
