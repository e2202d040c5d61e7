import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const gzip: Feature = {
  viewer: {
    matches: (name) => /.\.gz$/i.test(name),
    View: lazy(() => import('./gzip-view.ts')),
    opensOnClick: async (source) => (await import('./holds-text.ts')).holdsText(source),
  },
};
