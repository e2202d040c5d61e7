import type { VNode } from 'preact';
import { sizeText } from '../../browsing/formats.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { whyNoViewer } from '../../source/bytes/other-formats.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { downloadControl } from '../download-control.ts';
import { t } from '../messages.ts';
import { reasonFor } from '../reason-for.ts';

const SHOWN_BYTES = 4096;

const hex = (number: number, digits: number): string => number.toString(16).padStart(digits, '0');

function dump(bytes: Uint8Array, perLine: number): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += perLine) {
    const line = [...bytes.subarray(at, at + perLine)];
    const digits = line.map((byte) => hex(byte, 2)).join(' ');
    const letters = line.map((byte) =>
      byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.',
    );
    text += `${hex(at, perLine / 2)}  ${digits.padEnd(3 * perLine)} ${letters.join('')}\n`;
  }
  return text;
}

/** The start of a file that is no text. */
export function hexView(bytes: Uint8Array, source: ByteSource, showAsText: () => void): VNode {
  const isPart = bytes.length > SHOWN_BYTES;
  const fault = whyNoViewer(source.name, bytes);
  return html`<div class="document">
    <div class="scroller" dir="ltr" tabindex="0">
      <pre class="hex">${dump(bytes.subarray(0, SHOWN_BYTES), innerWidth < 760 ? 8 : 16)}</pre>
    </div>
    <div class="part" role="alert">
      <span>${fault ? reasonFor(fault) : t('notText')} ${isPart && t('firstPart', { size: sizeText(SHOWN_BYTES) })}</span>
      ${button(t('showAsText'), showAsText)}${downloadControl(source)}
    </div>
  </div>`;
}
