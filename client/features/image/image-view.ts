import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { Photo } from './photo.ts';

const UnpackedImage = lazy(() => import('./unpacked-image.ts'));

export default function ImageView(props: ViewerProps): VNode {
  return html`<${props.series ? Photo : UnpackedImage} ...${props} />`;
}
