import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ViewerProps } from '../../listing/feature.ts';
import { useMedia } from '../../listing/viewing/use-media.ts';
import { readText } from '../../source/read-text.ts';
import { html } from '../../ui/html.ts';
import { parseSubtitles } from './subtitles.ts';

const MAX_SUBTITLE_BYTES = 2 ** 21;
const MAX_TRACKS = 12;

/** Adds `film.vtt`, `film.srt` and those with a language, such as `film.de.srt`, to `film.mp4`. */
async function addSubtitles(
  video: HTMLVideoElement,
  { source, neighbours }: ViewerProps,
): Promise<void> {
  const stem = source.name.replace(/\.[^.]*$/, '');
  const files = (await neighbours(`${stem}.`))
    .filter(({ name }) => /^(?:\.[a-z-]{2,7})?\.(?:vtt|srt)$/i.test(name.slice(stem.length)))
    .sort((a, b) => a.name.length - b.name.length);
  for (const file of files.slice(0, MAX_TRACKS)) {
    const cues = parseSubtitles((await readText(file, MAX_SUBTITLE_BYTES)).text);
    const track = video.addTextTrack('subtitles', file.name.slice(stem.length + 1));
    for (const { start, end, text } of cues) track.addCue(new VTTCue(start, end, text));
    if (video.textTracks.length === 1) track.mode = 'showing';
  }
}

export function VideoView(props: ViewerProps): VNode {
  const ref = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    if (ref.current) addSubtitles(ref.current, props).catch(console.warn);
  }, [props.source]);
  return useMedia(
    props.source,
    (url, onError) =>
      html`<video ref=${ref} src=${url} controls autoplay playsinline onError=${onError} />`,
  );
}
