// _autoindex/overlay.js: a blocking script in front of nginx's own listing. It writes the page's
// header, whose <noembed> takes that listing as raw text, so that none of it is drawn. It holds the
// whole first screen with its styles, since each further file would cost a round trip.
import { watchForCutOff } from './app/cut-off.ts';
import { addStyles } from './ui/add-styles.ts';

/** Set by the build: the header from its viewport tag on, its stylesheet, and the name of the rest of the page. */
declare const PAGE_HEADER: string;
declare const STYLESHEET: string;
declare const PAGE_FILE: string;

const script = document.currentScript as HTMLScriptElement;
const root = document.documentElement;

/** Kept here, because the page takes it out of the document as it starts. */
let holder: HTMLElement | null = null;

function showPlainListing(): void {
  if (!holder) return;
  const plain = new DOMParser().parseFromString(holder.textContent, 'text/html');
  document.adoptedStyleSheets = [];
  root.replaceWith(plain.documentElement);
}

/** In a browser that is too old, this throws before it has written anything, and nginx's listing stays. */
function layOver(): void {
  // The modules read this as they start, so they cannot be imported before.
  Object.assign(root.dataset, { server: 'overlay', zone: script.dataset.zone });
  const { applyFirstAppearance, start, warmUpIntl } =
    require('./app/start.ts') as typeof import('./app/start.ts');
  const base = new URL('.', script.src);
  const header = PAGE_HEADER.replaceAll('="/_autoindex/', () => `="${base}`);
  addStyles(STYLESHEET);

  const onConfig = ({ target }: Event): unknown =>
    (target as Element).matches?.('script[src$="-config.js"]') &&
    !document.body &&
    applyFirstAppearance();
  for (const type of ['load', 'error']) document.addEventListener(type, onConfig, true);
  const onArrival = (): void => {
    holder = document.getElementById('dirlight-entries');
  };
  document.addEventListener('readystatechange', onArrival, { once: true, capture: true });
  document.write(header);
  watchForCutOff();
  warmUpIntl();
  start({ pageFile: PAGE_FILE, giveUp: showPlainListing }).catch(showPlainListing);
}

if (!/[?&]format=plain(?:&|$)/.test(location.search) && 'canParse' in URL && 'any' in AbortSignal)
  layOver();
