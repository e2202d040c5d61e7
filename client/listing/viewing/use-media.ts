import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ByteSource } from '../../source/byte-source.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow, reasonFor } from './cannot-show.ts';
import { t } from './messages.ts';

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
): VNode {
  const [failed, setFailed] = useState<ByteSource>();
  if (!source.url || failed === source) return html`<${CannotPlay} source=${source} />`;
  return draw(source.url, () => setFailed(source));
}
