// Step one draws the first screen. Step two, page.ts, brings the router, the keyboard and the features.
import { refreshKeptFiles } from './refresh-head.ts';
import './tokens.css';
import './page.css';
import './message.css';
import '../ui/controls.css';
import '../listing/entry.css';

import * as firstScreen from 'dirlight:first-screen';
import { h, render } from 'preact';
import { folderPath } from '../../core/links.ts';
import { configFor, loadConfig } from '../browsing/config/config.ts';
import { afterPaint } from '../browsing/folder.ts';
import { loadLanguage } from '../browsing/language.ts';
import { notifyFailure } from '../browsing/notify.ts';
import { drawWith, setQuietly, state, update } from '../browsing/state.ts';
import { whenPageHasArrived } from '../source/listings/embedded-listing.ts';
import { addCode, onCodeGone } from '../source/requests/load-code.ts';
import { onWaiting, watchForReturn } from '../source/requests/request.ts';
import { drawAlerts } from './alerts.ts';
import { App } from './app.ts';
import { holdInput } from './early-input.ts';
import { showFirstFolder } from './first-folder.ts';
import { updateHead } from './head.ts';
import { reloadRefusedHead } from './reload-head.ts';
import { needsFeatures } from './room-for-features.ts';

export { applyFirstAppearance } from '../browsing/appearance/first-appearance.ts';
export { warmUpIntl } from '../languages/locale.ts';

interface Setup {
  /** The name of step two's file. The first screen does not hold it, so that no feature changes that. */
  pageFile: string;
  /** What to do where that file cannot be had. Without it, the rows stay as plain links. */
  giveUp?(): void;
}

const loadPage = () => import('./page.ts');

function startDrawing(): void {
  const root = document.body.appendChild(document.createElement('div'));
  drawWith(() => {
    updateHead();
    render(h(App, null), root);
    drawAlerts();
  });
  // A job may say that it is waiting, too.
  onWaiting(() => (state.rows ? update() : drawAlerts()));
  watchForReturn();
  onCodeGone(() => {
    setQuietly({ isOutdated: true });
    drawAlerts();
  });
}

/** Gives the function that starts step two. After a failure, the next press on the page tries again. */
function startPage(giveUp: Setup['giveUp']): () => void {
  let isStarted = false;
  const release = holdInput(() => tryOnce());
  function tryOnce(): void {
    if (isStarted) return;
    isStarted = true;
    loadPage()
      .then((page) => page.start())
      .catch((error: unknown) => {
        if (giveUp) return giveUp();
        notifyFailure(error, tryOnce);
        isStarted = false;
        if (!state.isOutdated) addEventListener('pointerdown', tryOnce, { once: true });
      })
      .finally(release);
  }
  return tryOnce;
}

export async function start({ pageFile, giveUp }: Setup): Promise<void> {
  addCode(firstScreen);
  addCode({ modules: {}, bundles: { page: { file: pageFile, needs: [], modules: [] } } });
  await whenPageHasArrived();
  const fallback = document.getElementById('dirlight-fallback');
  // The sidecar's error page has the header for its theme alone.
  if (!fallback) return;
  const path = folderPath(location.pathname);
  startDrawing();
  await reloadRefusedHead();
  await loadConfig();
  // English stays if the catalogue does not load.
  await loadLanguage(configFor(path)).catch(console.warn);

  let isInstalled = false;
  await showFirstFolder(path, async (listing) => {
    if (!needsFeatures(path, listing)) return;
    // If this fails, the plain rows are drawn, and the next try says why.
    const page = await loadPage().catch(() => undefined);
    page?.install();
    isInstalled = Boolean(page);
  });
  fallback.remove();
  const goOn = startPage(giveUp);
  if (isInstalled) goOn();
  else afterPaint(goOn);
  afterPaint(refreshKeptFiles);
}
