/** The script of the first screen: `overlay.js`, or one in `assets/`. */
export const OWN_SCRIPT = document.currentScript as HTMLScriptElement;

const own = new URL(OWN_SCRIPT.src);

/** The URL of `_autoindex/`, wherever a proxy or a mount path has put it, and without a password. */
export const ASSET_BASE = new URL(own.origin + own.pathname.replace(/(?:assets\/)?[^/]*$/, ''));

/** An absolute URL, since `fetch` refuses a relative one on a page opened as user:password@host. */
export const urlOf = (path: string): string => location.origin + path;

export const absolute = (url: string): string => (url.startsWith('/') ? urlOf(url) : url);

/** A URL from the config. A relative one starts at `_autoindex/`. */
export const assetUrl = (url: string): string =>
  URL.canParse(url, ASSET_BASE) ? new URL(url, ASSET_BASE).href : '';
