import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { sizeText } from '../../browsing/formats.ts';
import { encodingOf } from '../../browsing/read-text.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import { decodeText, isBinary } from '../../source/decode-text.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow, reasonFor } from './cannot-show.ts';
import { encodingPicker } from './encoding-picker.ts';
import { t } from './messages.ts';
import './text-document.lazy.css';

const MAX_TEXT_BYTES = 256 * 1024;

interface Props {
  source: ByteSource;
  /** Draws the beginning of the text. `isPart` says that more follows. */
  present?(text: string, isPart: boolean): VNode | Promise<VNode>;
}

export const plainText = (text: string): VNode => html`<pre>${text}</pre>`;

const fromWholeLine = (text: string): string => text.slice(text.slice(0, 2000).indexOf('\n') + 1);

/** The frame of every text viewer. Of a long text it shows the beginning or, plainly, the end. */
export function TextDocument({ source, present = plainText }: Props): ComponentChild {
  const [isAtEnd, setAtEnd] = useState(false);
  const [chosen, choose] = useState<string>();
  const scroller = useRef<HTMLElement>(null);
  const beginning = useMemo(() => source.read(0, MAX_TEXT_BYTES), [source]);
  const { value, error } = useAsync(async () => {
    const first = await beginning;
    if (isBinary(first.bytes)) return { part: first };
    const isPart = first.size > first.bytes.length;
    const part = isAtEnd ? await source.read(-MAX_TEXT_BYTES, MAX_TEXT_BYTES) : first;
    const encoding = chosen ?? (await encodingOf(first, { end: isPart }));
    const text = decodeText(part.bytes, isAtEnd ? { start: true } : { end: isPart }, encoding);
    const body = isAtEnd ? plainText(fromWholeLine(text)) : await present(text, isPart);
    return { part, encoding, body };
  }, [beginning, isAtEnd, chosen]);
  useLayoutEffect(() => {
    if (isAtEnd) scroller.current?.scrollTo(0, scroller.current.scrollHeight);
    scroller.current?.focus();
  }, [value]);

  if (error) return html`<${CannotShow} source=${source} reason=${reasonFor(error)} />`;
  if (!value) return null;
  const { part, body, encoding } = value;
  if (!body) return html`<${CannotShow} source=${source} reason=${t('notText')} />`;
  return html`<div class="document">
    <div class="scroller" dir="ltr" tabindex="0" ref=${scroller}>${body}</div>
    <div class="part">
      ${
        part.size > part.bytes.length &&
        html`<span>${t(isAtEnd ? 'lastPart' : 'firstPart', { size: sizeText(part.bytes.length) })}</span>
          ${button(t(isAtEnd ? 'showStart' : 'showEnd'), () => setAtEnd(!isAtEnd))}`
      }
      ${encodingPicker(encoding, choose)}
    </div>
  </div>`;
}
