// _autoindex/overlay.js: a blocking script in front of nginx's own listing. It writes the page's
// header, whose <noembed> takes that listing as raw text, so that none of it is drawn.

/** The header from its viewport tag on. */
declare const PAGE_HEADER: string;

const script = document.currentScript as HTMLScriptElement;
const root = document.documentElement;

/** Kept here, because the page takes it out of the document as it starts. */
let holder: HTMLElement | null = null;
let hasFailed = false;

/** `data-plain` keeps a page that has not started yet from doing so. */
function showPlainListing(): void {
  if (!holder) return;
  const plain = new DOMParser().parseFromString(holder.textContent || '', 'text/html');
  plain.documentElement.dataset.plain = 'yes';
  root.replaceWith(plain.documentElement);
  holder = null;
}

/** A missing config or theme, a mistake in the config, or an error in a running page is no failure. */
function onError(event: Event): void {
  const { src, href } = event.target as HTMLScriptElement & HTMLLinkElement;
  const thrownIn = document.querySelector('main') ? '' : (event as ErrorEvent).filename;
  hasFailed ||= /\/assets\/[^/]+\.(?:js|css)$/.test(src || href || thrownIn);
  if (hasFailed) showPlainListing();
}

function onArrival(): void {
  holder = document.getElementById('dirlight-entries');
  if (hasFailed) showPlainListing();
}

if (!/[?&]format=plain(?:&|$)/.test(location.search)) {
  Object.assign(root.dataset, { server: 'overlay', zone: script.dataset.zone });
  addEventListener('error', onError, true);
  document.addEventListener('readystatechange', onArrival, { once: true });
  document.write(PAGE_HEADER.split('="/_autoindex/').join(`="${new URL('.', script.src).href}`));
}
