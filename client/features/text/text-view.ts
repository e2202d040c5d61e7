import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { html } from '../../ui/html.ts';

export default function TextView({ source }: ViewerProps): VNode {
  return html`<${TextDocument} source=${source} />`;
}
