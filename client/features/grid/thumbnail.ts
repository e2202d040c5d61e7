import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { configOf } from '../../browsing/state.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { previewed } from '../../listing/previewed.ts';
import { backend } from '../../source/backend/backend.ts';
import { loadPictureOrSay } from '../../source/requests/load-picture.ts';
import { loadWhenVisible } from '../../viewers/pictures/load-when-visible.ts';
import { pixelFaultOf } from '../../viewers/pictures/pixel-limit.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { isDrawable } from './pictures.ts';
import '../../ui/turn.lazy.css';
import { html } from '../../ui/html.ts';
import { SETTINGS } from './settings.ts';

/** Such a picture keeps its size, since it would blur, and its name, since its neighbours look alike. */
const MAX_ICON_PIXELS = 64;

/** Loads a picture, and gives the EXIF orientation that it still has to be turned by. */
type Way = (image: HTMLImageElement, signal: AbortSignal) => Promise<number>;

/** To try in turn: nginx's small copy, then the image itself if it is under the cap. */
function waysOf(entry: Entry): Way[] {
  const { size = 0 } = entry;
  if (!size || !isDrawable(entry)) return [];
  const source = sourceOf(entry);
  const small = backend.smallCopyOf(source);
  const priority = 'background';
  const ways: (Way | undefined | false)[] = [
    small && ((image, signal) => small.load(image, { priority, signal }).then(small.turn)),
    size <= configOf(SETTINGS).thumbnailMaxBytes &&
      ((image, signal) =>
        loadPictureOrSay(image, source.elementUrl(), { priority, signal }).then(() => 1)),
  ];
  return ways.filter((way) => typeof way === 'function');
}

/** Give it a key that changes with the file. */
export function Thumbnail({ entry }: { entry: Entry }): VNode {
  const ref = useRef<HTMLImageElement>(null);
  /** Why each way so far has failed. */
  const [errors, setErrors] = useState<unknown[]>([]);
  const failures = errors.length;
  // 0 until the picture has loaded.
  const [orientation, setOrientation] = useState(0);
  const way = useMemo(() => waysOf(entry), [])[failures];
  const tryNext = (error: unknown): void => setErrors([...errors, error]);
  // What the preview shows needs the connection.
  const isCovered = Boolean(previewed());
  useLayoutEffect(() => {
    const image = ref.current;
    if (!image || !way || isCovered || orientation) return;
    const load = (signal: AbortSignal): Promise<void> =>
      way(image, signal).then((turn) => {
        const tooLarge = pixelFaultOf(image);
        if (tooLarge) throw tooLarge;
        setOrientation(turn);
      });
    return loadWhenVisible(image, { load, onFailure: tryNext });
  }, [way, isCovered]);
  const isLoaded = orientation > 0;
  const { naturalWidth = 0, naturalHeight = 0 } = ref.current ?? {};
  const isIcon =
    isLoaded &&
    !/\.svg$/i.test(entry.name) &&
    Math.max(naturalWidth, naturalHeight) <= MAX_ICON_PIXELS;

  return html`<span class="thumbnail ${isLoaded ? 'loaded' : ''} ${isIcon ? 'small' : ''}"
    ...${!way && failures > 0 && { title: reasonFor(errors.at(-1)), 'data-problem': '' }}>
    ${!isLoaded && entryIcon(entry)}
    ${
      way &&
      html`<img key=${failures} ref=${ref} alt="" decoding="async"
      data-turn=${orientation > 1 ? orientation : undefined} />`
    }
  </span>`;
}
