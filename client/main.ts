import './app/tokens.css';
import './app/page.css';
import './ui/controls.css';
import './listing/entry.css';
import { h, render } from 'preact';
import { folderPath } from '../core/links.ts';
import { App } from './app/app.ts';
import { updateHead } from './app/head.ts';
import { configFor } from './browsing/config/config.ts';
import { startRouter } from './browsing/router.ts';
import { firstRowsQuery, show } from './browsing/show.ts';
import { drawWith, update } from './browsing/state.ts';
import { startRefreshTriggers } from './features/refresh/triggers.ts';
import { loadLanguage } from './languages/translate.ts';
import { startKeyboard } from './listing/keyboard.ts';
import { embeddedListing, whenPageHasArrived } from './source/embedded-listing.ts';
import { ListingError } from './source/parse-listing.ts';

async function start(): Promise<void> {
  // The overlay has gone back to nginx's own listing.
  if (document.documentElement.dataset.plain) return;
  const path = folderPath(location.pathname);
  const root = document.body.appendChild(document.createElement('div'));
  drawWith(() => {
    updateHead();
    render(h(App, null), root);
  });
  // English stays if the catalogue does not load.
  await loadLanguage(configFor(path)).catch(console.warn);
  try {
    await show(path, await embeddedListing(path, firstRowsQuery(path, location.search)));
  } catch (error) {
    await show(path, []);
    update({ error: error instanceof ListingError ? error : new ListingError('cutOff') });
  }
  document.getElementById('dirlight-fallback')?.remove();
  startRouter();
  startKeyboard();
  startRefreshTriggers();
}

/** Chromium never paints a page that was cut off in its head. It gets one more try. */
function leave(): void {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (arrival?.type === 'reload') location.replace('?format=plain');
  else location.reload();
}

whenPageHasArrived().then(() => (document.body ? start() : leave()));
