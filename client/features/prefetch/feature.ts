import type { Feature } from '../../listing/feature.ts';
import { backend } from '../../source/backend/backend.ts';
import { startPrefetching } from './prefetch.ts';
import { SETTINGS } from './settings.ts';

/** Nothing can fetch ahead a folder that opens as a new page. */
export const prefetch: Feature = {
  settings: SETTINGS,
  start: () => backend.can.openInPlace && startPrefetching(),
};
