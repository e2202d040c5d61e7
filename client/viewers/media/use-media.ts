import list from 'lucide-static/icons/list-music.svg';
import type { ComponentChild, RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { savePlaylist } from '../../source/saving/playlist.ts';
import { absolute } from '../../source/urls.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../cannot-show.ts';
import { t } from '../messages.ts';
import { reasonFor } from '../reason-for.ts';
import { urlFor } from './object-url.ts';
import { supervise } from './supervise.ts';

/** For a player outside the browser, which then streams the file. */
export function playlistButton({ url, name }: ByteSource): ComponentChild {
  if (!url) return null;
  const stem = readableName(name).replace(/^.*\/|\.[^.]*$/gs, '');
  return button(t('playlist'), () => savePlaylist([{ url: absolute(url), name }], stem), list);
}

export function CannotPlay({ source, error }: { source: ByteSource; error: unknown }): VNode {
  if (!(error instanceof Fault)) return html`<${CannotShow} source=${source} error=${error} />`;
  const isForPlayer = source.url && ['unsupported', 'cannotDecode'].includes(error.kind);
  const reason = reasonFor(error) + (isForPlayer ? ` ${t('outsidePlayer')}` : '');
  return html`<${CannotShow} ...${{ source, reason }}>${isForPlayer && playlistButton(source)}<//>`;
}

export const flawNote = (flaw: Fault | undefined): ComponentChild =>
  flaw && html`<p class="problem" role="alert">${reasonFor(flaw)}</p>`;

export interface Playing {
  /** For the media element. */
  ref: RefObject<HTMLMediaElement>;
  url: string;
  flaw?: Fault;
}

/** Draws a media element until it fails for this source. */
export function useMedia(source: ByteSource, draw: (playing: Playing) => VNode): ComponentChild {
  const ref = useRef<HTMLMediaElement>(null);
  const [found, setFound] = useState<{ source: ByteSource; error?: unknown; flaw?: Fault }>();
  const { error: failure, flaw } = (found?.source === source && found) || {};
  const { value: url = source.elementUrl?.(), error } = useAsync(
    (signal) => urlFor(source, 'media-src', 'application/octet-stream', signal),
    [source],
  );
  useLayoutEffect(() => {
    if (!ref.current) return;
    const control = new AbortController();
    const listener = {
      onFailure: (error: unknown) => setFound({ source, error }),
      onFlaw: (flaw: Fault) => setFound({ source, flaw }),
    };
    supervise(ref.current, source, listener, control.signal);
    return () => control.abort();
  }, [source, url, failure]);

  if (error || url === false)
    return html`<${CannotShow} source=${source} error=${error} reason=${t('notEmbeddable')} />`;
  if (failure) return html`<${CannotPlay} source=${source} error=${failure} />`;
  return url ? draw({ ref, url, flaw }) : html`<progress aria-label=${source.name} />`;
}
