import type { ComponentChild } from 'preact';
import { encode } from 'uqr';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';

/** A longer text makes a code too fine to scan at this size. */
const MAX_LENGTH = 1000;

/** Black on white in every theme, because scanners expect it. */
export function QrCode({ text }: { text: string }): ComponentChild {
  if (text.length > MAX_LENGTH) return null;
  const { data, size } = encode(text, { border: 3 });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')),
  );
  return html`<svg class="qr-code" role="img" aria-label=${t('qrCode')}
    viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">
    <rect width=${size} height=${size} fill="#fff" /><path d=${squares.join('')} fill="#000" />
  </svg>`;
}
