import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { configOf, state } from '../../browsing/state.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { orientationOf } from '../../source/exif.ts';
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
  // 0 until the picture has loaded.
  const [orientation, setOrientation] = useState(0);
  const url = sourcesOf(entry)[failures];
  useLayoutEffect(
    () => (ref.current && url ? loadWhenVisible(ref.current, url) : undefined),
    [url],
  );
  // nginx drops EXIF from a small copy without turning it, so the original is asked.
  const isCopy = url?.endsWith('?thumbnail') && /\.jpe?g$/i.test(entry.name);
  const onLoad = async (): Promise<void> =>
    setOrientation(isCopy ? await orientationOf(sourceOf(entry)) : 1);
  const isLoaded = orientation > 0;

  return html`<span class="thumbnail ${isLoaded ? 'loaded' : ''}">
    ${!isLoaded && entryIcon(entry)}
    ${
      url &&
      html`<img key=${url} ref=${ref} alt="" decoding="async"
      data-turn=${orientation > 1 ? orientation : undefined} onLoad=${onLoad} onError=${() => setFailures(failures + 1)} />`
    }
  </span>`;
}
