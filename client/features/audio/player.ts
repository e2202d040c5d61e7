// The page's one player. One element plays every track, because a phone lets only that one start by itself.

import { decodeName, segmentsOf } from '../../../core/links.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { holdPage } from '../../browsing/hold-page.ts';
import { isFailure, isServerError } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { keepPosition } from '../../viewers/media/resume.ts';
import { supervise } from '../../viewers/media/supervise.ts';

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

/** `failed` is why the track does not play, and `flaw` what is wrong with one that does. */
export const playing: { album?: Album; track?: ByteSource; failed?: unknown; flaw?: Fault } = {};

const listeners = new Set<() => void>();
/** Ends what watches the track. */
let leaveTrack: (() => void) | undefined;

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
export function togglePause(): void {
  if (playing.failed && playing.track) play(playing.track);
  else if (audio.paused) audio.play().catch(() => {});
  else audio.pause();
}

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
      ['play', () => (audio.paused || playing.failed) && togglePause()],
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

function load(track: ByteSource): void {
  leaveTrack?.();
  playing.flaw = undefined;
  audio.src = track.elementUrl?.() ?? '';
  const watching = new AbortController();
  const leavePosition = keepPosition(audio, track, LONG_SECONDS);
  function onFlaw(flaw: Fault): void {
    playing.flaw = flaw;
    changed();
  }
  supervise(audio, track, { onFailure: fail, onFlaw }, watching.signal);
  leaveTrack = () => {
    leavePosition();
    watching.abort();
  };
}

export function play(track: ByteSource, album = playing.album): void {
  const isSame = track.url === playing.track?.url && !playing.failed;
  Object.assign(playing, { track, album, failed: undefined });
  if (!isSame) load(track);
  if (audio.paused) togglePause();
  announce();
}

export function stop(): void {
  leaveTrack?.();
  leaveTrack = undefined;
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

function fail(error: unknown): void {
  const { track } = playing;
  playing.failed = error;
  // After any other failure, the next track would fare no better, and this one may yet play.
  const isOwn =
    error instanceof Fault || (isFailure(error, 'gone', 'refused') && !isServerError(error));
  if (isOwn && track === reached)
    setTimeout(() => track === playing.track && playing.failed && goOn(), FAILURE_MILLISECONDS);
  changed();
}

audio.addEventListener('ended', goOn);
for (const type of ['play', 'pause', 'timeupdate', 'durationchange'])
  audio.addEventListener(type, changed);

/** Each browser has its own way to tell. One that has none is taken to make a sound. */
function isAudible(media: EventTarget | null): boolean {
  const {
    webkitAudioDecodedByteCount: bytes,
    mozHasAudio,
    audioTracks,
  } = media as {
    webkitAudioDecodedByteCount?: number;
    mozHasAudio?: boolean;
    audioTracks?: { length: number };
  };
  return mozHasAudio ?? (audioTracks?.length ?? bytes) !== 0;
}

// A video with sound has the visitor's ear.
addEventListener(
  'playing',
  ({ target }) => target !== audio && isAudible(target) && audio.pause(),
  true,
);
