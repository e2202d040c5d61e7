// The browser keeps the config, the theme and overlay.js, so that a return visit waits for no file.
import { plainUrl } from '../source/requests/load-element.ts';
import { request } from '../source/requests/request.ts';
import { ASSET_BASE } from '../source/urls.ts';

const KEPT = /^(?:overlay\.js|_autoindex-config\.js|themes\/.+)$/;

/** Has the browser revalidate those that it took from its cache, so that the next load has any change. */
export function refreshKeptFiles(): void {
  const entries = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const urls = entries
    .filter(({ transferSize }) => !transferSize)
    .map(({ name }) => plainUrl(name))
    .filter(
      (url) => url.startsWith(ASSET_BASE.href) && KEPT.test(url.slice(ASSET_BASE.href.length)),
    );
  const options = {
    kind: 'code',
    priority: 'background',
    isOptional: true,
    cache: 'no-cache',
  } as const;
  for (const url of new Set(urls))
    request(url, options, (response) => response.blob()).catch(console.warn);
}
