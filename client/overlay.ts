// _autoindex/overlay.js: a blocking script in front of nginx's own listing. It writes the page's
// header, whose <noembed> takes that listing as raw text, so that none of it is drawn. It holds the
// whole first screen with its styles, since each further file would cost a round trip.
import { readHtmlListing } from './source/listings/html-listing.ts';
import { send } from './source/requests/send.ts';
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
  if (!holder) {
    document.addEventListener('readystatechange', showPlainListing, { once: true });
    return;
  }
  const plain = new DOMParser().parseFromString(holder.textContent, 'text/html');
  document.adoptedStyleSheets = [];
  root.replaceWith(plain.documentElement);
}

async function startPage(): Promise<void> {
  // The modules read this as they start, so they cannot be imported before.
  Object.assign(root.dataset, { server: 'overlay', zone: script.dataset.zone });
  const { start } = require('./app/start.ts') as typeof import('./app/start.ts');
  // There is no request queue yet. If a question about the zone fails, step two asks again.
  const readQuickly = (text: string, path: string) =>
    readHtmlListing(text, path, script.dataset.zone, send);
  await start({ pageFile: PAGE_FILE, readQuickly, giveUp: showPlainListing });
}

/** In a browser that is too old, nginx's listing stays or comes back. */
function layOver(): void {
  const base = new URL('.', script.src);
  addStyles(STYLESHEET);
  const onArrival = (): void => {
    holder = document.getElementById('dirlight-entries');
  };
  document.addEventListener('readystatechange', onArrival, { once: true, capture: true });
  // This asks for the config, which the rows wait for, so it comes before the modules run.
  document.write(PAGE_HEADER.replaceAll('="/_autoindex/', () => `="${base}`));
  startPage().catch(showPlainListing);
}

if (!/[?&]format=plain(?:&|$)/.test(location.search) && 'canParse' in URL && 'any' in AbortSignal)
  layOver();
