// The first screen under listing.conf and in Node. The header names this script twice: as a blocking
// one, which sets the theme before the first paint, and as an async one, which also runs in a page
// that was cut off before that.
import { watchForCutOff } from './app/cut-off.ts';

const script = document.currentScript as HTMLScriptElement;

if (script.async) watchForCutOff();
else {
  // Unlike an import, this leaves the modules unrun in the async copy.
  const { applyFirstAppearance, start } =
    require('./app/start.ts') as typeof import('./app/start.ts');
  applyFirstAppearance();
  start({ pageFile: script.dataset.src?.split('/').at(-1) ?? '' });
}
