import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';

export default function TextView({ source }: ViewerProps): VNode {
  return html`<${TextDocument} source=${source} />`;
}
