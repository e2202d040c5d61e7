import './app/tokens.css';
import './app/page.css';
import './app/message.css';
import './ui/controls.css';
import './listing/entry.css';
import { h, render } from 'preact';
import { folderPath } from '../core/links.ts';
import { drawAlerts } from './app/alerts.ts';
import { App } from './app/app.ts';
import { FEATURES } from './app/features.ts';
import { showFirstFolder } from './app/first-folder.ts';
import { guardRequests } from './app/guard-requests.ts';
import { updateHead } from './app/head.ts';
import { configFor } from './browsing/config/config.ts';
import { loadLanguage } from './browsing/language.ts';
import { startRouter } from './browsing/router.ts';
import { drawWith } from './browsing/state.ts';
import { startKeyboard } from './listing/keyboard.ts';
import { installFeatures, startFeatures } from './listing/slots.ts';
import { whenPageHasArrived } from './source/listings/embedded-listing.ts';
import { onSlowed } from './source/requests/request.ts';

async function start(): Promise<void> {
  // The overlay has gone back to nginx's own listing.
  if (document.documentElement.dataset.plain) return;
  const path = folderPath(location.pathname);
  const root = document.body.appendChild(document.createElement('div'));
  drawWith(() => {
    updateHead();
    render(h(App, null), root);
    drawAlerts();
  });
  onSlowed(drawAlerts);
  await installFeatures(FEATURES);
  // English stays if the catalogue does not load.
  await loadLanguage(configFor(path)).catch(console.warn);
  await showFirstFolder(path);
  document.getElementById('dirlight-fallback')?.remove();
  startRouter();
  startKeyboard();
  startFeatures();
  guardRequests();
}

/** Chromium never paints a page that was cut off in its head. It gets one more try. */
function leave(): void {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (arrival?.type === 'reload') location.replace('?format=plain');
  else location.reload();
}

/** With a password in the page's URL, Chromium gives the features a second copy of this module. */
async function isTheFeaturesCopy(): Promise<boolean> {
  if (!new URL(document.baseURI).username) return true;
  const { dataset } = document.documentElement;
  const own = `${Math.random()}`;
  dataset.copy = own;
  await import(import.meta.url);
  return dataset.copy === own;
}

Promise.all([isTheFeaturesCopy(), whenPageHasArrived()]).then(
  ([isMeant]) => isMeant && (document.body ? start() : leave()),
);
