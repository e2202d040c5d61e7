/** The script of the first screen: `overlay.js`, or one in `assets/`. */
export const OWN_SCRIPT = document.currentScript as HTMLScriptElement;

const own = new URL(OWN_SCRIPT.src);

/** The URL of `_autoindex/`, wherever a proxy or a mount path has put it, and without a password. */
export const ASSET_BASE = new URL(own.origin + own.pathname.replace(/(?:assets\/)?[^/]*$/, ''));

/** What served this page and what it offers, as words. Empty under the classic recipe. */
export const SERVER = document.documentElement.dataset.server ?? '';

/** Whether the page lies over nginx's own HTML listing. */
export const IS_OVERLAY = SERVER === 'overlay';

export const serverOffers = (feature: 'sidecar' | 'thumbnails' | 'upload'): boolean =>
  SERVER.includes(feature);

/** An absolute URL, since `fetch` refuses a relative one on a page opened as user:password@host. */
export const urlOf = (path: string): string => location.origin + path;

/** A URL from the config. A relative one starts at `_autoindex/`. */
export const assetUrl = (url: string): string =>
  URL.canParse(url, ASSET_BASE) ? new URL(url, ASSET_BASE).href : '';
