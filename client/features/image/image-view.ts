import type { VNode } from 'preact';
import { readableName } from '../../../core/name-bytes.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { useMedia } from '../../listing/viewing/use-media.ts';
import { html } from '../../ui/html.ts';

// An SVG inside an <img> runs no script.
export const ImageView = ({ source }: ViewerProps): VNode =>
  useMedia(
    source,
    (url, onError) => html`<img src=${url} alt=${readableName(source.name)} onError=${onError} />`,
  );
