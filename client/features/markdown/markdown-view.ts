import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { renderSource } from '../../listing/viewing/render-source.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../ui/markup/prose.ts';

export default function MarkdownView({ source }: ViewerProps): VNode {
  const present = async (text: string): Promise<VNode> =>
    html`<${Prose} content=${await renderSource(text, source)} followsUrl />`;
  return html`<${TextDocument} source=${source} present=${present} />`;
}
