import type { ComponentChild, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ByteSource } from '../../source/byte-source.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow, reasonFor } from './cannot-show.ts';
import { t } from './messages.ts';
import { urlFor } from './object-url.ts';

/** An <img> or a player does not say why it failed, so the source is tried. */
function CannotPlay({ source }: { source: ByteSource }): VNode {
  const { value, error } = useAsync((signal) => source.read(0, 1, signal), [source]);
  const reason = error ? reasonFor(error) : value && t('unsupported');
  return html`<${CannotShow} source=${source} reason=${reason} />`;
}

/** Draws a media element until it reports an error for this source. */
export function useMedia(
  source: ByteSource,
  draw: (url: string, onError: () => void) => VNode,
): ComponentChild {
  const [failed, setFailed] = useState<ByteSource>();
  const { value: url = source.url, error } = useAsync(
    (signal) => urlFor(source, 'media-src', 'application/octet-stream', signal),
    [source],
  );
  if (error || url === false)
    return html`<${CannotShow} source=${source} reason=${error ? reasonFor(error) : t('notEmbeddable')} />`;
  if (failed === source) return html`<${CannotPlay} source=${source} />`;
  return url ? draw(url, () => setFailed(source)) : html`<progress aria-label=${source.name} />`;
}
