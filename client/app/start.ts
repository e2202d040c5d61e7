// Step one draws the first screen. Step two, page.ts, brings the requests, the router, the keyboard and the features.
import { onHeadFailure } from './head-failures.ts';
import './tokens.css';
import './page.css';
import './message.css';
import '../ui/controls.css';
import '../listing/entry.css';

import * as firstScreen from 'dirlight:first-screen';
import { h, render } from 'preact';
import { folderPath } from '../../core/links.ts';
import { applyFirstAppearance } from '../browsing/appearance/first-appearance.ts';
import { configFor, loadConfig } from '../browsing/config/config.ts';
import { afterPaint } from '../browsing/folder.ts';
import { loadLanguage } from '../browsing/language.ts';
import { drawWith } from '../browsing/state.ts';
import { warmUpIntl } from '../languages/locale.ts';
import { addCode } from '../source/requests/load-code.ts';
import { App } from './app.ts';
import { watchForCutOff } from './cut-off.ts';
import { type QuickReader, showFirstFolder } from './first-folder.ts';
import { updateHead } from './head.ts';
import { whenPageHasArrived } from './page-arrival.ts';
import { needsFeatures } from './room-for-features.ts';
import { type Loading, loadPage, prepareStepTwo } from './step-two.ts';

interface Setup {
  /** The name of step two's file. The first screen does not hold it, so that no feature changes that. */
  pageFile: string;
  readQuickly: QuickReader;
  /** What to do where that file cannot be had. Without it, the rows stay as plain links. */
  giveUp?(): void;
}

/** The parser waits while the config's script ends, so a theme that is added then is there for the first paint. */
function applyThemeAfterConfig(): void {
  const onConfig = ({ target }: Event): unknown =>
    (target as Element).matches?.('script[src$="-config.js"]') &&
    !document.body &&
    applyFirstAppearance();
  for (const type of ['load', 'error']) document.addEventListener(type, onConfig, true);
}

function startDrawing(): void {
  const root = document.body.appendChild(document.createElement('div'));
  drawWith(() => {
    updateHead();
    render(h(App, null), root);
  });
}

/** Call it in the head, before the config's script. */
export async function start({ pageFile, readQuickly, giveUp }: Setup): Promise<void> {
  addCode(firstScreen);
  addCode({ modules: {}, bundles: { page: { file: pageFile, needs: [], modules: [] } } });
  applyThemeAfterConfig();
  const failed: Element[] = [];
  onHeadFailure((element) => failed.push(element));
  watchForCutOff();
  warmUpIntl();
  await whenPageHasArrived();
  const fallback = document.getElementById('dirlight-fallback');
  // The sidecar's error page has the header for its theme alone.
  if (!fallback) return;
  const path = folderPath(location.pathname);
  startDrawing();
  if (failed.length) await loadPage().then((page) => page.reloadHead(failed), console.warn);
  await loadConfig();
  // English stays if the catalogue does not load.
  await loadLanguage(configFor(path)).catch(console.warn);

  let loading: Loading | undefined;
  await showFirstFolder(path, readQuickly, async (listing) => {
    if (!needsFeatures(path, listing)) return;
    loading = loadPage();
    // If this fails, the plain rows are drawn with a notice.
    await loading.then(
      (page) => page.install(),
      () => {},
    );
  });
  fallback.remove();
  const goOn = prepareStepTwo(giveUp);
  if (loading) goOn(loading);
  else afterPaint(goOn);
}
