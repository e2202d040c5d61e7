import type { ComponentChild, VNode } from 'preact';
import { readableName } from '../../../core/name-bytes.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { useMedia } from '../../listing/viewing/use-media.ts';
import { html } from '../../ui/html.ts';

const UnpackedImage = lazy(() => import('./unpacked-image.ts'));

// An SVG inside an <img> runs no script.
const FetchedImage = ({ source }: ViewerProps): ComponentChild =>
  useMedia(
    source,
    (url, onError) => html`<img src=${url} alt=${readableName(source.name)} onError=${onError} />`,
  );

export default function ImageView(props: ViewerProps): VNode {
  return html`<${props.source.url ? FetchedImage : UnpackedImage} ...${props} />`;
}
