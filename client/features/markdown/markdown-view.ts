import type { VNode } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../viewers/markup/prose.ts';
import { renderSource } from '../../viewers/render-source.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';

export default function MarkdownView({ source }: ViewerProps): VNode {
  const present = async (text: string, signal: AbortSignal): Promise<VNode> =>
    html`<${Prose} content=${await renderSource(text, source, { signal })} archive=${source.inArchive} followsUrl />`;
  return html`<${TextDocument} source=${source} present=${present} />`;
}
