import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { configOf, state } from '../../browsing/state.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { serverOffers } from '../../source/server.ts';
import { html } from '../../ui/html.ts';
import { loadWhenVisible } from './load-queue.ts';
import { SETTINGS } from './settings.ts';

/** `image_filter_buffer` in nginx/thumbnails.conf. */
const MAX_RESIZED_BYTES = 20 * 2 ** 20;

/** The URLs to try in turn: nginx's small copy, then the image itself if it is under the cap. */
function sourcesOf(entry: Entry): string[] {
  const { name, size = 0 } = entry;
  if (!size || !/\.(?:jpe?g|png|gif|webp|avif|svg|bmp|ico)$/i.test(name)) return [];
  const path = entryPath(state.path, entry);
  const resizable =
    serverOffers('thumbnails') &&
    size <= MAX_RESIZED_BYTES &&
    /\.(?:jpe?g|png|gif|webp)$/i.test(name);
  return [
    ...(resizable ? [`${path}?thumbnail`] : []),
    ...(size <= configOf(SETTINGS).thumbnailMaxBytes ? [path] : []),
  ];
}

export function Thumbnail({ entry }: { entry: Entry }): VNode {
  const ref = useRef<HTMLImageElement>(null);
  const [failures, setFailures] = useState(0);
  const [isLoaded, setLoaded] = useState(false);
  const url = sourcesOf(entry)[failures];
  useLayoutEffect(
    () => (ref.current && url ? loadWhenVisible(ref.current, url) : undefined),
    [url],
  );

  return html`<span class="thumbnail ${isLoaded ? 'loaded' : ''}">
    ${!isLoaded && entryIcon(entry)}
    ${
      url &&
      html`<img key=${url} ref=${ref} alt="" decoding="async"
      onLoad=${() => setLoaded(true)} onError=${() => setFailures(failures + 1)} />`
    }
  </span>`;
}
