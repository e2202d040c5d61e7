import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { kindOf } from '../../ui/file-types.ts';

export const audio: Feature = {
  viewer: {
    matches: (name) => kindOf(name) === 'audio',
    View: lazy(() => import('./audio-view.ts')),
    // One element plays every track, because a phone lets only that one start by itself.
    isContinuous: true,
  },
};
