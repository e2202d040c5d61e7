import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const office: Feature = {
  viewer: {
    matches: (name) => /\.(?:docx|xlsx)$/i.test(name),
    View: lazy(() => import('./office-view.ts')),
    opensOnClick: true,
  },
};
