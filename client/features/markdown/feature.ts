import { extensionOf } from '../../../core/entry.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const markdown: Feature = {
  viewer: {
    matches: (name) => ['md', 'markdown'].includes(extensionOf(name)),
    View: lazy(() => import('./markdown-view.ts')),
    isText: true,
  },
};
