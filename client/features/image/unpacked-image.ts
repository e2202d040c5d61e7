import type { ComponentChild } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { extensionOf } from '../../../core/entry.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { CannotShow, reasonFor } from '../../listing/viewing/cannot-show.ts';
import { t } from '../../listing/viewing/messages.ts';
import { MAX_MEDIA_BYTES, policyAllows } from '../../listing/viewing/object-url.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import { readWhole } from '../../source/pieces.ts';
import { html } from '../../ui/html.ts';
import { pictureCanvas } from '../../ui/picture-canvas.ts';
import { useAsync } from '../../ui/use-async.ts';

/** An SVG gets a `data:` URL, since a `blob:` one, opened in a tab, would run its script as this site. */
async function pictureOf(
  source: ByteSource,
  signal: AbortSignal,
): Promise<HTMLElement | 'asText' | 'unsupported'> {
  const isSvg = extensionOf(source.name) === 'svg';
  if (isSvg && !(await policyAllows('img-src', 'data:'))) return 'asText';
  const bytes = await readWhole(source, MAX_MEDIA_BYTES, signal);
  const alt = readableName(source.name);
  if (!isSvg) return pictureCanvas(bytes, alt).catch(() => 'unsupported');
  const src = `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(bytes))}`;
  return Object.assign(new Image(), { src, alt });
}

/** A picture that has no URL of its own. */
export default function UnpackedImage({ source }: { source: ByteSource }): ComponentChild {
  const stage = useRef<HTMLElement>(null);
  const { value, error } = useAsync((signal) => pictureOf(source, signal), [source]);
  useLayoutEffect(() => stage.current?.replaceChildren(value ?? ''), [value]);
  if (error || value === 'unsupported')
    return html`<${CannotShow} source=${source} reason=${error ? reasonFor(error) : t('unsupported')} />`;
  if (value === 'asText') return html`<${TextDocument} source=${source} />`;
  return value
    ? html`<div class="stage" ref=${stage} />`
    : html`<progress aria-label=${source.name} />`;
}
