import { extensionOf } from '../../../core/entry.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const parquet: Feature = {
  viewer: {
    matches: (name) => extensionOf(name) === 'parquet',
    View: lazy(() => import('./parquet-view.ts')),
    opensOnClick: true,
  },
};
