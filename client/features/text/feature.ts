import { kindOf } from '../../../core/file-kinds.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

/** What has no known kind is text or, if its first bytes say otherwise, gets a hex view. */
export const text: Feature = {
  viewer: {
    matches: (name) => ['text', 'key'].includes(kindOf(name) ?? 'text'),
    generality: 3,
    View: lazy(() => import('./text-view.ts')),
    isText: true,
    isFallback: true,
  },
};
