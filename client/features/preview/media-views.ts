import music from 'lucide-static/icons/music.svg';
import type { ComponentChild, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { entryPath } from '../../../core/links.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { state } from '../../browsing/state.ts';
import { t } from '../../languages/translate-features.ts';
import { CannotPlay, CannotShow, headersOf, reasonFor } from '../../listing/viewing/cannot-show.ts';
import { entriesStartingWith } from '../../source/neighbours.ts';
import { readText } from '../../source/read-text.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { parseSubtitles } from '../video/subtitles.ts';
import type { ViewProps } from './view-props.ts';

const MAX_SUBTITLE_BYTES = 2 ** 21;
const MAX_TRACKS = 12;

/** Draws a media element until it reports an error for this file. */
function useMedia(path: string, draw: (onError: () => void) => VNode): VNode {
  const [failed, setFailed] = useState('');
  return failed === path ? html`<${CannotPlay} path=${path} />` : draw(() => setFailed(path));
}

// An SVG inside an <img> runs no script.
export const ImageView = ({ name, path }: ViewProps): VNode =>
  useMedia(
    path,
    (onError) => html`<img src=${path} alt=${readableName(name)} onError=${onError} />`,
  );

// One element plays every track, because a phone lets only that one start by itself.
export const AudioView = ({ path, onEnded }: ViewProps): VNode =>
  useMedia(
    path,
    (onError) => html`<div class="message">
      ${icon(music)}<audio src=${path} controls autoplay onEnded=${onEnded} onError=${onError} />
    </div>`,
  );

/** Adds `film.vtt`, `film.srt` and those with a language, such as `film.de.srt`, to `film.mp4`. */
async function addSubtitles(video: HTMLVideoElement, name: string): Promise<void> {
  const folder = state.path;
  const stem = name.replace(/\.[^.]*$/, '');
  const files = (await entriesStartingWith(`${stem}.`))
    .filter(
      (entry) =>
        entry.type === 'file' &&
        /^(?:\.[a-z-]{2,7})?\.(?:vtt|srt)$/i.test(entry.name.slice(stem.length)),
    )
    .sort((a, b) => a.name.length - b.name.length);
  for (const file of files.slice(0, MAX_TRACKS)) {
    const cues = parseSubtitles((await readText(entryPath(folder, file), MAX_SUBTITLE_BYTES)).text);
    const track = video.addTextTrack('subtitles', file.name.slice(stem.length + 1));
    for (const { start, end, text } of cues) track.addCue(new VTTCue(start, end, text));
    if (video.textTracks.length === 1) track.mode = 'showing';
  }
}

export function VideoView({ name, path }: ViewProps): VNode {
  const ref = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    if (ref.current) addSubtitles(ref.current, name).catch(console.warn);
  }, [name]);
  return useMedia(
    path,
    (onError) =>
      html`<video ref=${ref} src=${path} controls autoplay playsinline onError=${onError} />`,
  );
}

export function PdfView({ name, path }: ViewProps): ComponentChild {
  const { value: headers, error } = useAsync(() => headersOf(path), [path]);
  if (error) return html`<${CannotShow} path=${path} reason=${reasonFor(error)} />`;
  if (!headers) return null;
  // Served as anything else, the file might be a page, and a frame would run its script.
  const isPdf = headers.get('content-type')?.split(';')[0] === 'application/pdf';
  const policy = `${headers.get('x-frame-options')} ${headers.get('content-security-policy')}`;
  if (!isPdf || /^deny|frame-ancestors 'none'/i.test(policy))
    return html`<${CannotShow} path=${path} reason=${t('notEmbeddable')} />`;
  if (!navigator.pdfViewerEnabled)
    return html`<${CannotShow} path=${path} reason=${t('unsupported')} />`;
  return html`<iframe src=${path} title=${readableName(name)} />`;
}
