import type { ComponentChild } from 'preact';
import { useCallback } from 'preact/hooks';
import { preferences } from '../../browsing/preferences.ts';
import { readText } from '../../browsing/read-text.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { useMedia } from '../../listing/viewing/use-media.ts';
import { html } from '../../ui/html.ts';
import { parseSubtitles } from './subtitles.ts';
import { stemOf, tracksOf } from './tracks.ts';

const MAX_SUBTITLE_BYTES = 2 ** 21;
const MAX_TRACKS = 40;

/** Adds `film.vtt`, `film.srt` and those with a language, such as `film.de.srt`, to `film.mp4`. */
async function addSubtitles(
  video: HTMLVideoElement,
  { source, neighbours }: ViewerProps,
): Promise<void> {
  const files = await neighbours(stemOf(source.name));
  const chosen = typeof preferences.language === 'string' ? [preferences.language] : [];
  const wishes = [...chosen, ...navigator.languages];
  const names = files.map(({ name }) => name);
  for (const each of tracksOf(source.name, names, wishes).slice(0, MAX_TRACKS)) {
    const file = files[names.indexOf(each.name)];
    // One that cannot be read does not keep the others away.
    const read = file && (await readText(file, MAX_SUBTITLE_BYTES).catch(console.warn));
    if (!video.isConnected) return;
    if (!read) continue;
    const track = video.addTextTrack('subtitles', each.label, each.language);
    for (const { start, end, text, isAtTop } of parseSubtitles(read.text))
      track.addCue(Object.assign(new VTTCue(start, end, text), isAtTop && { line: 0 }));
    if (each.isWanted) track.mode = 'showing';
  }
}

export default function VideoView(props: ViewerProps): ComponentChild {
  const ref = useCallback(
    (video: HTMLVideoElement | null) => {
      if (video) addSubtitles(video, props).catch(console.warn);
    },
    [props.source],
  );
  return useMedia(
    props.source,
    (url, onError) =>
      html`<video ref=${ref} src=${url} controls autoplay playsinline onError=${onError} />`,
  );
}
