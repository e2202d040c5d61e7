import type { VNode } from 'preact';
import { sizeText } from '../browsing/formats.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { activeStandIn } from './slots.ts';

export function Totals(): VNode {
  const { length, all, folders, bytes } = state.rows;
  const files = length - folders;
  const parts = [
    length < all && t('matches', { count: length, all }),
    folders && t('folders', { count: folders }),
    files && t('files', { count: files }),
    files && bytes !== undefined && `\u2066${sizeText(bytes)}\u2069`,
  ];
  return html`<p class="totals" role="status">${!activeStandIn() && parts.filter(Boolean).join(' · ')}</p>`;
}
