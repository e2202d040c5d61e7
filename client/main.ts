// The first screen under listing.conf and in Node. It stands before the stylesheet and the config,
// so that it runs while those are on their way.
import { readJson } from './app/first-folder.ts';
import { start } from './app/start.ts';

const script = document.currentScript as HTMLScriptElement;

start({ pageFile: script.dataset.src?.split('/').at(-1) ?? '', readQuickly: readJson }).catch(
  reportError,
);
