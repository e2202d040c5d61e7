import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { sizeText } from '../../browsing/formats.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import { readText, type TextPart } from '../../source/read-text.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow, reasonFor } from './cannot-show.ts';
import { t } from './messages.ts';
import './text-document.lazy.css';

const MAX_TEXT_BYTES = 256 * 1024;

interface Props {
  source: ByteSource;
  /** Draws the beginning of the text. `isPart` says that more follows. */
  present?(text: string, isPart: boolean): VNode;
}

export const plainText = (text: string): VNode => html`<pre>${text}</pre>`;

const fromWholeLine = (text: string): string => text.slice(text.slice(0, 2000).indexOf('\n') + 1);

/** The frame of every text viewer. Of a long text it shows the beginning or, plainly, the end. */
export function TextDocument({ source, present = plainText }: Props): ComponentChild {
  // Holding the beginning means that the end is wanted: the beginning tells its encoding.
  const [beginning, setBeginning] = useState<TextPart>();
  const scroller = useRef<HTMLElement>(null);
  const { value, error } = useAsync(async () => {
    const part = await readText(source, MAX_TEXT_BYTES, beginning);
    if (part.text.includes('\0')) return { part };
    if (beginning) return { part, body: plainText(fromWholeLine(part.text)) };
    return { part, body: present(part.text, part.size > part.length) };
  }, [source, beginning]);
  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, beginning ? scroller.current.scrollHeight : 0);
    scroller.current?.focus();
  }, [value]);

  if (error) return html`<${CannotShow} source=${source} reason=${reasonFor(error)} />`;
  if (!value) return null;
  const { part, body } = value;
  if (!body) return html`<${CannotShow} source=${source} reason=${t('notText')} />`;
  const otherEnd = (): void => setBeginning(beginning ? undefined : part);
  return html`<div class="document">
    ${
      part.size > part.length &&
      html`<p class="part">
      ${t(beginning ? 'lastPart' : 'firstPart', { size: sizeText(part.length) })}
      ${button(t(beginning ? 'showStart' : 'showEnd'), otherEnd)}
    </p>`
    }
    <div class="scroller" dir="ltr" tabindex="0" ref=${scroller}>${body}</div>
  </div>`;
}
