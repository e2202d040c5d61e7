import { extensionOf } from '../../../core/entry.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const notebook: Feature = {
  viewer: {
    matches: (name) => extensionOf(name) === 'ipynb',
    View: lazy(() => import('./notebook-view.ts')),
    isText: true,
  },
};
