import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { configOf, state } from '../../browsing/state.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { previewed } from '../../listing/previewed.ts';
import { smallCopyUrl, turnOfSmallCopy } from '../../source/bytes/small-copy.ts';
import { pixelFaultOf } from '../../viewers/pictures/pixel-limit.ts';
import { isDrawable } from './pictures.ts';
import '../../ui/turn.lazy.css';
import { html } from '../../ui/html.ts';
import { loadWhenVisible } from './load-queue.ts';
import { SETTINGS } from './settings.ts';

/** Such a picture keeps its size, since it would blur, and its name, since its neighbours look alike. */
const MAX_ICON_PIXELS = 64;

/** The URLs to try in turn: nginx's small copy, then the image itself if it is under the cap. */
function sourcesOf(entry: Entry): string[] {
  const { size = 0 } = entry;
  if (!size || !isDrawable(entry)) return [];
  const path = entryPath(state.path, entry);
  const small = smallCopyUrl(sourceOf(entry));
  return [
    ...(small ? [small] : []),
    ...(size <= configOf(SETTINGS).thumbnailMaxBytes ? [path] : []),
  ];
}

export function Thumbnail({ entry }: { entry: Entry }): VNode {
  const ref = useRef<HTMLImageElement>(null);
  const [failures, setFailures] = useState(0);
  // 0 until the picture has loaded.
  const [orientation, setOrientation] = useState(0);
  const url = sourcesOf(entry)[failures];
  const tryNext = (): void => setFailures(failures + 1);
  // What the preview shows needs the connection.
  const isCovered = Boolean(previewed());
  useLayoutEffect(
    () =>
      ref.current && url && !isCovered ? loadWhenVisible(ref.current, url, tryNext) : undefined,
    [url, isCovered],
  );
  async function onLoad({ target }: Event): Promise<void> {
    if (pixelFaultOf(target as HTMLImageElement)) return tryNext();
    setOrientation(url?.endsWith('?thumbnail') ? await turnOfSmallCopy(sourceOf(entry)) : 1);
  }
  const isLoaded = orientation > 0;
  const { naturalWidth = 0, naturalHeight = 0 } = ref.current ?? {};
  const isIcon =
    isLoaded &&
    !/\.svg$/i.test(entry.name) &&
    Math.max(naturalWidth, naturalHeight) <= MAX_ICON_PIXELS;

  return html`<span class="thumbnail ${isLoaded ? 'loaded' : ''} ${isIcon ? 'small' : ''}">
    ${!isLoaded && entryIcon(entry)}
    ${
      url &&
      html`<img key=${url} ref=${ref} alt="" decoding="async"
      data-turn=${orientation > 1 ? orientation : undefined} onLoad=${onLoad} />`
    }
  </span>`;
}
