import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const pdf: Feature = {
  viewer: {
    matches: (name) => kindOf(name) === 'pdf',
    View: lazy(() => import('./pdf-view.ts')),
  },
};
