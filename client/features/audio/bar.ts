import list from 'lucide-static/icons/list-music.svg';
import pauseIcon from 'lucide-static/icons/pause.svg';
import playIcon from 'lucide-static/icons/play.svg';
import back from 'lucide-static/icons/skip-back.svg';
import forward from 'lucide-static/icons/skip-forward.svg';
import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { kindOf } from '../../../core/file-kinds.ts';
import { isPlainClick, isSecondClick } from '../../browsing/clicks.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { isSortedHere, shownPane } from '../../browsing/pane.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { tracksOf } from '../../viewers/series.ts';
import { playAmong } from './album.ts';
import { t } from './messages.ts';
import { cover, trackList, usePlayer } from './parts.ts';
import {
  albumOf,
  audio,
  playing,
  seekTo,
  skip,
  stop,
  titleOf,
  togglePause,
  trackBeside,
} from './player.ts';

const clock = (seconds: number): string =>
  new Date(1000 * (Number.isFinite(seconds) ? seconds : 0))
    .toISOString()
    .slice(11, 19)
    .replace(/^0(?:0:0?)?/, '');

/** While there is music, a click on a track plays it here, and opens no preview. */
function playClicked(event: MouseEvent): void {
  const row = (event.target as Element)
    .closest('[data-entry=file]')
    ?.closest<HTMLElement>('[data-index]');
  const { rows } = shownPane().state;
  const entry = row && rows.at(Number(row.dataset.index));
  // The second click of a double click may have fallen on another folder's row.
  if (
    isSecondClick(event) ||
    !playing.track ||
    !entry ||
    kindOf(entry.name) !== 'audio' ||
    event.defaultPrevented ||
    !isPlainClick(event)
  )
    return;
  event.preventDefault();
  const tracks = tracksOf({ rows, isSortedHere: isSortedHere() });
  playAmong(
    sourceOf(entry),
    tracks.map((each) => sourceOf(each)),
  );
}

/** The player while the visitor browses. */
export function Bar(): ComponentChild {
  usePlayer();
  const [isListed, setListed] = useState(false);
  useLayoutEffect(() => {
    document.addEventListener('click', playClicked, true);
    return () => document.removeEventListener('click', playClicked, true);
  }, []);
  const { track, failed } = playing;
  // With its own controls, the element is in the preview.
  if (!track || audio.controls) return null;
  const { currentTime, duration } = audio;
  const paused = audio.paused || Boolean(failed);
  const onSeek = (event: Event): unknown =>
    seekTo((event.target as HTMLInputElement).valueAsNumber);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !isListed) return;
    event.preventDefault();
    (event.currentTarget as Element).querySelector<HTMLElement>('[aria-expanded]')?.focus();
    setListed(false);
  };
  const end = (): void => {
    stop();
    document.querySelector('main')?.focus({ preventScroll: true });
  };

  return html`<section class="player card" aria-label=${t('player')} data-own-keys onKeyDown=${onKeyDown}>
    ${isListed && trackList()}
    <div class="player-line">
      ${cover()}
      <p class="player-title">
        <strong role="status">${failed ? t('cannotPlay', { name: track.name }) : html`<bdi>${titleOf(track)}</bdi>`}</strong>
        <span class="album">${failed ? reasonFor(failed) : html`<bdi>${albumOf(track)}</bdi>`}</span>
      </p>
      <div class="player-buttons" dir="ltr">
        ${iconButton(back, t('previousTrack'), () => skip(-1))}
        ${iconButton(paused ? playIcon : pauseIcon, t(paused ? 'play' : 'pause'), togglePause)}
        ${iconButton(forward, t('nextTrack'), () => skip(1), { 'aria-disabled': !trackBeside(1) })}
      </div>
      <div class="player-seek" dir="ltr">
        ${clock(currentTime)}
        <input type="range" aria-label=${t('seek')} aria-valuetext=${clock(currentTime)}
          max=${Number.isFinite(duration) ? Math.ceil(duration) : 0} value=${Math.floor(currentTime)} onInput=${onSeek} />
        ${clock(duration)}
      </div>
      ${iconButton(list, t('tracks'), () => setListed(!isListed), { 'aria-expanded': isListed })}
      ${iconButton(cross, t('stop'), end)}
    </div>
  </section>`;
}
