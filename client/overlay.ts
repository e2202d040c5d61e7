// _autoindex/overlay.js: a blocking script in front of nginx's own listing. It writes the page's
// header, whose <noembed> takes that listing as raw text, so that none of it is drawn.

/** The header from its first meta tag on. */
declare const PAGE_HEADER: string;

const script = document.currentScript as HTMLScriptElement;
const root = document.documentElement;

/** Puts nginx's listing back, unless the page has already taken it. */
function showPlainListing(): void {
  const holder = document.getElementById('dirlight-entries');
  if (!holder) return;
  const plain = new DOMParser().parseFromString(holder.textContent || '', 'text/html');
  root.replaceWith(plain.documentElement);
}

/** A missing config or theme, or a mistake in the config, does not keep the page from starting. */
function onError(event: Event): void {
  const { src, href } = event.target as HTMLScriptElement & HTMLLinkElement;
  if (!/\/assets\/[^/]+\.(?:js|css)$/.test(src || href || (event as ErrorEvent).filename)) return;
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', showPlainListing);
  else showPlainListing();
}

if (!/[?&]format=plain(?:&|$)/.test(location.search)) {
  Object.assign(root.dataset, { server: 'overlay', zone: script.dataset.zone });
  addEventListener('error', onError, true);
  document.write(PAGE_HEADER.split('="/_autoindex/').join(`="${new URL('.', script.src).href}`));
}
