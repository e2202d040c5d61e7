import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

const ARCHIVE =
  /\.(?:zipx?|[jwae]ar|whl|egg|[ax]pk|aab|ipa|xpi|vsix|nupkg|npz|kmz|epub|cbz|od[tsp]|docx|xlsx|pptx|iso|tar(?:\.gz)?|tgz|crate)$/i;

export const archive: Feature = {
  viewer: {
    matches: (name) => ARCHIVE.test(name),
    View: lazy(() => import('./archive-view.ts')),
    group: 'archive',
  },
};
