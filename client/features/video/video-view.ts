import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { attempt } from '../../browsing/notify.ts';
import { preferences } from '../../browsing/preferences.ts';
import { readText } from '../../browsing/read-text.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { keepPosition } from '../../viewers/media/resume.ts';
import { flawNote, type Playing, playlistButton, useMedia } from '../../viewers/media/use-media.ts';
import { t } from '../../viewers/messages.ts';
import { takeKeys } from './keys.ts';
import { parseSubtitles } from './subtitles.ts';
import { stemOf, tracksOf } from './tracks.ts';
import '../../viewers/media/media-bar.lazy.css';
import './video.lazy.css';

const MAX_SUBTITLE_BYTES = 2 ** 21;
const MAX_TRACKS = 40;

/** Adds `video.vtt`, `video.srt` and those with a language, such as `video.de.srt`, to `video.mp4`. */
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
    await attempt(async () => {
      const read = file && video.isConnected && (await readText(file, MAX_SUBTITLE_BYTES));
      if (!read) return;
      const track = video.addTextTrack('subtitles', each.label, each.language);
      for (const { start, end, text, isAtTop } of parseSubtitles(read.text))
        track.addCue(Object.assign(new VTTCue(start, end, text), isAtTop && { line: 0 }));
      if (each.isWanted) track.mode = 'showing';
    });
  }
}

function Video({ playing, ...props }: ViewerProps & { playing: Playing }): VNode {
  const { source, series } = props;
  const { ref, url, flaw } = playing;
  const [isSoundOnly, setSoundOnly] = useState(false);
  useLayoutEffect(() => {
    const video = ref.current as HTMLVideoElement;
    void attempt(() => addSubtitles(video, props));
    const endings = [keepPosition(video, source, 0), takeKeys(video)];
    return () => {
      for (const end of endings) end();
    };
  }, [url]);
  // A browser that lacks the picture's codec plays the sound, and reports nothing.
  const onLoaded = ({ target }: Event): void =>
    setSoundOnly(!(target as HTMLVideoElement).videoWidth);
  const [isSilent, setSilent] = useState(false);
  // Likewise with AC-3 or DTS, which these files often hold. Chromium counts the sound that it has decoded.
  const onProgress = ({ target }: Event): void => {
    const video = target as HTMLVideoElement & { webkitAudioDecodedByteCount?: number };
    const mayHoldOthers = /\.(?:mkv|m4v|mp4|mov)$/i.test(source.name);
    setSilent(mayHoldOthers && video.currentTime > 1 && video.webkitAudioDecodedByteCount === 0);
  };
  const { value: lacksSound } = useAsync(
    async (signal) => {
      if (!isSilent) return false;
      const { hasSoundTrack } = await import('../../source/bytes/media/check-media.ts');
      return hasSoundTrack(source.reopen?.({ isOptional: true }) ?? source, signal);
    },
    [isSilent],
  );
  return html`<div class="video-player">
    <video ref=${ref} src=${url} controls autoplay playsinline onLoadedData=${onLoaded}
      onTimeUpdate=${onProgress} />
    ${flawNote(flaw)}
    ${lacksSound && html`<p role="status">${t('noSound')}</p>`}
    ${isSoundOnly && html`<p role="alert">${t('soundOnly')} ${source.url && t('outsidePlayer')}</p>`}
    <div class="media-bar"><span role="status">${series.position}</span>${playlistButton(source)}</div>
  </div>`;
}

export default function VideoView(props: ViewerProps): ComponentChild {
  return useMedia(props.source, (playing) => html`<${Video} ...${{ ...props, playing }} />`);
}
