// What the bar and the preview share.
import music from 'lucide-static/icons/music.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { checkPicture } from '../../viewers/pictures/pixel-limit.ts';
import { t } from './messages.ts';
import { onChange, play, playing, titleOf } from './player.ts';
import './audio.lazy.css';

/** Of a very large folder, so many tracks are listed on each side of the one that plays. */
const LISTED_AROUND = 200;

export function usePlayer(): void {
  const [, redraw] = useState({});
  useLayoutEffect(() => onChange(() => redraw({})), []);
}

export function cover(): VNode {
  const src = playing.album?.cover;
  return html`<span class="cover">${src ? html`<img key=${src} src=${src} alt="" data-unchecked onLoad=${checkPicture} />` : icon(music)}</span>`;
}

export function trackList(): VNode {
  const tracks = playing.album?.tracks ?? [];
  const current = tracks.findIndex(({ url }) => url === playing.track?.url);
  return html`<ol class="tracks" aria-label=${t('tracks')}>
    ${tracks.slice(Math.max(current - LISTED_AROUND, 0), current + LISTED_AROUND).map(
      (track) => html`<li key=${track.url}>
        <button type="button" aria-current=${track === tracks[current]}
          onClick=${() => play(track)}><bdi>${titleOf(track)}</bdi></button>
      </li>`,
    )}
  </ol>`;
}
