import type { ComponentChild } from 'preact';
import type { ViewerProps } from '../../listing/feature.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { decodeText } from '../../source/bytes/decode-text.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { escaped } from '../../ui/escaped.ts';
import { highlight } from '../../ui/highlight.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../ui/markup/prose.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { renderSource } from '../../viewers/render-source.ts';
import { ansiToHtml } from '../../viewers/text/marked-lines.ts';
import { type Piece, parseNotebook } from './parse-notebook.ts';
import '../../viewers/text/lines.lazy.css';
import './notebook.lazy.css';

const MAX_NOTEBOOK_BYTES = 32 * 2 ** 20;

async function render(
  { kind, text, isOutput, prompt }: Piece,
  language: string,
  source: ByteSource,
): Promise<HTMLElement> {
  const box = Object.assign(document.createElement('div'), {
    className: isOutput ? 'output' : kind,
  });
  if (prompt) box.dataset.prompt = prompt;
  if (kind === 'markdown' || kind === 'html')
    box.append(await renderSource(text, source, kind === 'html'));
  else {
    const innerHTML =
      kind === 'code' ? (highlight(text, language) ?? escaped(text)) : ansiToHtml(text);
    box.append(Object.assign(document.createElement('pre'), { innerHTML, tabIndex: 0 }));
  }
  return box;
}

async function load(source: ByteSource, signal: AbortSignal): Promise<DocumentFragment> {
  const { language, pieces } = parseNotebook(
    decodeText(await readWhole(source, MAX_NOTEBOOK_BYTES, signal)),
  );
  const content = new DocumentFragment();
  for (const piece of pieces) content.append(await render(piece, language, source));
  return content;
}

export default function NotebookView({ source }: ViewerProps): ComponentChild {
  const { value, error } = useAsync((signal) => load(source, signal), [source]);
  if (error) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!value) return html`<progress aria-label=${source.name} />`;
  return html`<div class="document notebook">
    <div class="scroller" dir="ltr" tabindex="0"><${Prose} content=${value} followsUrl /></div>
  </div>`;
}
