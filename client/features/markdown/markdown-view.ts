import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { absolute } from '../../source/byte-source.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../ui/prose.ts';
import { renderMarkup } from '../../ui/render-markup.ts';

export function MarkdownView({ source }: ViewerProps): VNode {
  const base = absolute(source.url ?? location.pathname);
  const present = (text: string): VNode => html`<${Prose} content=${renderMarkup(text, base)} />`;
  return html`<${TextDocument} source=${source} present=${present} />`;
}
