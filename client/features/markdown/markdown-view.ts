import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { absolute } from '../../source/byte-source.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../ui/markup/prose.ts';
import { renderMarkup } from '../../ui/markup/render-markup.ts';

export function MarkdownView({ source }: ViewerProps): VNode {
  const base = absolute(source.url ?? location.pathname);
  const present = async (text: string): Promise<VNode> =>
    html`<${Prose} content=${await renderMarkup(text, base)} followsUrl />`;
  return html`<${TextDocument} source=${source} present=${present} />`;
}
