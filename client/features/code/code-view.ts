import type { VNode } from 'preact';
import { extensionOf } from '../../../core/entry.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { plainText, TextDocument } from '../../listing/viewing/text-document.ts';
import { highlight } from '../../ui/highlight.ts';
import { html } from '../../ui/html.ts';

/** HTML is code here: it is shown, never run. */
export function CodeView({ source }: ViewerProps): VNode {
  const present = (text: string): VNode => {
    const marked = highlight(text, extensionOf(source.name));
    return marked ? html`<pre dangerouslySetInnerHTML=${{ __html: marked }} />` : plainText(text);
  };
  return html`<${TextDocument} source=${source} present=${present} />`;
}
