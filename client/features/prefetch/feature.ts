import type { Feature } from '../../listing/feature.ts';
import { SERVER } from '../../source/server.ts';
import { startPrefetching } from './prefetch.ts';
import { SETTINGS } from './settings.ts';

/** The classic recipe opens each folder as a new page, which nothing can fetch ahead. */
export const prefetch: Feature = { settings: SETTINGS, start: () => SERVER && startPrefetching() };
