// The page's one player. One element plays every track, because a phone lets only that one start by itself.

import { decodeName, segmentsOf } from '../../../core/links.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { holdPage } from '../../browsing/hold-page.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { reloadIfRefused } from '../../viewers/media/reload-if-refused.ts';
import { keepPlace } from '../../viewers/media/resume.ts';

/** A song starts anew; an audio book or a podcast resumes. */
const LONG_SECONDS = 600;
/** Further into a track, "previous" means its start. */
const RESTART_SECONDS = 5;
/** So long, a track that cannot be played is named before the next begins. */
const FAILURE_MILLISECONDS = 2500;

export interface Album {
  tracks: ByteSource[];
  cover?: string;
}

export const audio = new Audio();

export const playing: { album?: Album; track?: ByteSource; failed?: ByteSource } = {};

const listeners = new Set<() => void>();
let leavePlace: (() => void) | undefined;

/** Calls `listener` at every change, until the returned function is called. */
export function onChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function changed(): void {
  holdPage(audio, !audio.paused && !audio.error, 'quietly');
  for (const listener of listeners) listener();
}

export const titleOf = ({ name }: ByteSource): string =>
  readableName(name).replace(/^.*\/|\.[^.]*$/gs, '');

export const albumOf = ({ url = '' }: ByteSource): string =>
  readableName(decodeName(segmentsOf(url).at(-2) ?? ''));

export function trackBeside(step: number): ByteSource | undefined {
  const { album, track } = playing;
  return album?.tracks[album.tracks.findIndex(({ url }) => url === track?.url) + step];
}

/** A browser may refuse to start by itself, and then waits for the button. */
export const togglePause = (): unknown =>
  audio.paused ? audio.play().catch(() => {}) : audio.pause();

export const seekTo = (currentTime: number): unknown => Object.assign(audio, { currentTime });

export function skip(step: number): void {
  const track = trackBeside(step);
  if (step < 0 && (!track || audio.currentTime > RESTART_SECONDS)) seekTo(0);
  else if (track) play(track);
}

/** Tells the lock screen. */
export function announce(): void {
  const { mediaSession: session } = navigator;
  const { album, track } = playing;
  if (session) {
    const artwork = album?.cover ? [{ src: album.cover }] : [];
    session.metadata = track
      ? new MediaMetadata({ title: titleOf(track), album: albumOf(track), artwork })
      : null;
    const actions: [MediaSessionAction, MediaSessionActionHandler][] = [
      ['play', () => audio.play()],
      ['pause', () => audio.pause()],
      ['previoustrack', () => skip(-1)],
      ['nexttrack', () => skip(1)],
      ['seekto', ({ seekTime = 0 }) => seekTo(seekTime)],
    ];
    for (const [action, handler] of actions)
      session.setActionHandler(action, track ? handler : null);
  }
  changed();
}

export function play(track: ByteSource, album = playing.album): void {
  const isSame = track.url === playing.track?.url && !playing.failed;
  Object.assign(playing, { track, album, failed: undefined });
  if (!isSame) {
    leavePlace?.();
    audio.src = track.url ?? '';
    leavePlace = keepPlace(audio, track, LONG_SECONDS);
  }
  if (audio.paused) togglePause();
  announce();
}

export function stop(): void {
  leavePlace?.();
  leavePlace = undefined;
  Object.assign(playing, { track: undefined, album: undefined, failed: undefined });
  audio.removeAttribute('src');
  audio.load();
  announce();
}

/** The track that the player has come to by itself. One that the visitor chose keeps its message. */
let reached: ByteSource | undefined;

function goOn(): void {
  reached = trackBeside(1);
  skip(1);
}

function fail(): void {
  const { track } = playing;
  playing.failed = track;
  if (track === reached) setTimeout(() => track === playing.track && goOn(), FAILURE_MILLISECONDS);
  changed();
}

audio.addEventListener('ended', goOn);
audio.addEventListener('error', () => reloadIfRefused(audio, fail));
for (const type of ['play', 'pause', 'timeupdate', 'durationchange'])
  audio.addEventListener(type, changed);
// A video has the visitor's ear.
addEventListener('play', ({ target }) => target !== audio && audio.pause(), true);
