import { afterPaint } from '../../browsing/folder.ts';
import { state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { SERVER } from '../../source/server.ts';
import { SETTINGS } from './settings.ts';

function start(): void {
  // The classic recipe opens each folder as a new page, and a flat site has none to open.
  if (SERVER && (state.path !== '/' || state.rows.folders))
    afterPaint(() => import('./prefetch.ts').then((code) => code.startPrefetching(), console.warn));
}

export const prefetch: Feature = { settings: SETTINGS, start };
