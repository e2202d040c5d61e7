import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { extensionOf } from '../../../core/entry.ts';
import { sizeText } from '../../browsing/formats.ts';
import type { ViewProps } from '../../features/preview/view-props.ts';
import { t } from '../../languages/translate-features.ts';
import { readText, type TextPart } from '../../source/read-text.ts';
import { urlOf } from '../../source/server.ts';
import { button } from '../../ui/button.ts';
import { kindOf } from '../../ui/file-types.ts';
import { html } from '../../ui/html.ts';
import { Prose } from '../../ui/prose.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow, reasonFor } from './cannot-show.ts';

const MAX_TEXT_BYTES = 256 * 1024;

/** The text in the best form for its kind. HTML is code here: it is shown, never run. */
async function present(name: string, path: string, text: string, isPart: boolean): Promise<VNode> {
  const extension = extensionOf(name);
  if (extension === 'md' || extension === 'markdown') {
    const { renderMarkup } = await import('../../ui/render-markup.ts');
    return html`<${Prose} content=${renderMarkup(text, urlOf(path))} />`;
  }
  if (extension === 'csv' || extension === 'tsv') {
    return (await import('../../features/data-table/data-table.ts')).dataTable(
      text,
      extension,
      isPart,
    );
  }
  const isCode = kindOf(name) === 'code' || kindOf(name) === 'script';
  const marked =
    isCode && (await import('../../features/code/highlight.ts')).highlight(text, extension);
  return marked
    ? html`<pre dangerouslySetInnerHTML=${{ __html: marked }} />`
    : html`<pre>${text}</pre>`;
}

export function TextView({ name, path }: ViewProps): ComponentChild {
  // Holding the beginning means that the end is wanted: the beginning tells its encoding.
  const [beginning, setBeginning] = useState<TextPart>();
  const scroller = useRef<HTMLElement>(null);
  const { value, error } = useAsync(async () => {
    const part = await readText(path, MAX_TEXT_BYTES, beginning);
    if (part.text.includes('\0')) return { part };
    if (beginning)
      return {
        part,
        body: html`<pre>${part.text.slice(part.text.slice(0, 2000).indexOf('\n') + 1)}</pre>`,
      };
    return { part, body: await present(name, path, part.text, part.size > part.length) };
  }, [path, beginning]);
  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, beginning ? scroller.current.scrollHeight : 0);
    scroller.current?.focus();
  }, [value]);

  if (error) return html`<${CannotShow} path=${path} reason=${reasonFor(error)} />`;
  if (!value) return null;
  const { part, body } = value;
  if (!body) return html`<${CannotShow} path=${path} reason=${t('notText')} />`;
  return html`<div class="document">
    ${
      part.size > part.length &&
      html`<p class="part">
      ${t(beginning ? 'lastPart' : 'firstPart', { size: sizeText(part.length) })}
      ${button(t(beginning ? 'showStart' : 'showEnd'), () => setBeginning(beginning ? undefined : part))}
    </p>`
    }
    <div class="scroller" dir="ltr" tabindex="0" ref=${scroller}>${body}</div>
  </div>`;
}
