import list from 'lucide-static/icons/list-music.svg';
import type { ComponentChild, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { absolute } from '../../source/bytes/file-source.ts';
import { savePlaylist } from '../../source/saving/playlist.ts';
import { button } from '../../ui/button.ts';
import { kindOf } from '../../ui/file-types.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../cannot-show.ts';
import { t } from '../messages.ts';
import { urlFor } from './object-url.ts';
import { reloadIfRefused } from './reload-if-refused.ts';

/** For a player outside the browser, which then streams the file. */
export function playlistButton({ url, name }: ByteSource): ComponentChild {
  if (!url) return null;
  const stem = readableName(name).replace(/^.*\/|\.[^.]*$/gs, '');
  return button(t('playlist'), () => savePlaylist([{ url: absolute(url), name }], stem), list);
}

/** An <img> or a player does not say why it failed, so the source is tried. */
export function CannotPlay({ source }: { source: ByteSource }): VNode {
  const { value, error } = useAsync((signal) => source.read(0, 1, signal), [source]);
  if (!value && !error) return html`<progress aria-label=${source.name} />`;
  const isForPlayer = value && source.url && kindOf(source.name) !== 'image';
  const advice = isForPlayer ? ` ${t('outsidePlayer')}` : '';
  const reason = t('unsupported') + advice;
  return html`<${CannotShow} ...${{ source, error, reason }}>${isForPlayer && playlistButton(source)}<//>`;
}

/** Draws a media element until it reports an error for this source. */
export function useMedia(
  source: ByteSource,
  draw: (url: string, onError: (event: Event) => void) => VNode,
): ComponentChild {
  const [failed, setFailed] = useState<ByteSource>();
  const { value: url = source.url, error } = useAsync(
    (signal) => urlFor(source, 'media-src', 'application/octet-stream', signal),
    [source],
  );
  if (error || url === false)
    return html`<${CannotShow} source=${source} error=${error} reason=${t('notEmbeddable')} />`;
  if (failed === source) return html`<${CannotPlay} source=${source} />`;
  const onError = ({ target }: Event): unknown =>
    reloadIfRefused(target as HTMLMediaElement, () => setFailed(source));
  return url ? draw(url, onError) : html`<progress aria-label=${source.name} />`;
}
