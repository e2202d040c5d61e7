import music from 'lucide-static/icons/music.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { CannotPlay, flawNote, useMedia } from '../../viewers/media/use-media.ts';
import { playAmong } from './album.ts';
import { cover, trackList, usePlayer } from './parts.ts';
import { announce, audio, playing, stop, togglePause } from './player.ts';

export { Bar } from './bar.ts';

/** The page's player, large. It plays on in the bar when this closes. */
function NowPlaying({ source, series }: ViewerProps): VNode {
  usePlayer();
  const holder = useRef<HTMLElement>(null);
  const { track, failed, flaw } = playing;
  useLayoutEffect(() => {
    const hadBar = Boolean(playing.track);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== ' ' || (event.target as Element).matches('button, audio')) return;
      event.preventDefault();
      togglePause();
    };
    addEventListener('keydown', onKeyDown);
    // An element that is moved at once keeps playing.
    audio.controls = true;
    holder.current?.append(audio);
    return () => {
      removeEventListener('keydown', onKeyDown);
      audio.controls = false;
      document.body.append(audio);
      if (!hadBar && (audio.paused || playing.failed)) stop();
      else announce();
    };
  }, []);
  useLayoutEffect(() => {
    if (playing.track?.url === source.url && !playing.failed) announce();
    else playAmong(source, series.alike());
  }, [source]);
  // The player has gone on by itself. Not from here, since no drawing may begin inside another.
  useLayoutEffect(() => {
    if (playing.track && playing.track.url !== source.url)
      queueMicrotask(() => series.goTo(playing.track));
  }, [track]);

  return html`<div class="now-playing">
    ${failed && track ? html`<${CannotPlay} source=${track} error=${failed} />` : [cover(), flawNote(flaw)]}
    <div ref=${holder} hidden=${Boolean(failed)} />
    ${(playing.album?.tracks.length ?? 0) > 1 && trackList()}
  </div>`;
}

/** A track of an archive lasts only as long as its preview. */
const Unpacked = ({ source, series }: ViewerProps): ComponentChild =>
  useMedia(
    source,
    ({ ref, url, flaw }) => html`<div class="message">
      ${icon(music)}<audio ref=${ref} src=${url} controls autoplay onEnded=${series.advance} />
      ${flawNote(flaw)}
    </div>`,
  );

export default function AudioView(props: ViewerProps): VNode {
  return html`<${props.source.url ? NowPlaying : Unpacked} ...${props} />`;
}
