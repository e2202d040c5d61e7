// The first screen under listing.conf and in Node. The header names this script twice. The blocking
// copy sets the theme before the first paint, and starts the page. The async copy does not wait for
// the stylesheet and the config, and also runs in a page that was cut off before the other.
import { watchForCutOff } from './app/cut-off.ts';

type FirstScreen = typeof import('./app/start.ts');

const script = document.currentScript as HTMLScriptElement;
const shared = globalThis as { dirlightFirstScreen?: FirstScreen };

// Unlike an import, this runs the modules only in the copy that comes first.
shared.dirlightFirstScreen ??= require('./app/start.ts') as FirstScreen;
const { applyFirstAppearance, start, warmUpIntl } = shared.dirlightFirstScreen;

if (script.async) {
  watchForCutOff();
  if (!document.body) warmUpIntl();
} else {
  applyFirstAppearance();
  start({ pageFile: script.dataset.src?.split('/').at(-1) ?? '' }).catch(reportError);
}
