import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const code: Feature = {
  viewer: {
    matches: (name) => ['code', 'script'].includes(kindOf(name) ?? ''),
    generality: 2,
    View: lazy(() => import('./code-view.ts')),
    isText: true,
  },
};
