import type { VNode } from 'preact';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { closeDialog } from '../../browsing/state.ts';
import { offered } from '../../listing/slots.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';

const shortcuts = (): [keys: string, label: string][] => [
  ['↑ ↓ Home End', t('move')],
  ['Enter', t('open')],
  ['Backspace Alt+↑', t('parent')],
  ['/', t('filter')],
  ...offered('shortcuts').flatMap((list) => list()),
  ['Esc', t('close')],
  ['?', t('shortcuts')],
];

export function Help(): VNode {
  useBackToClose(closeDialog);
  return html`<${Dialog} title=${t('shortcuts')} onClose=${closeDialog}>
    <dl class="facts">
      ${shortcuts().map(
        ([keys, label]) => html`
          <dt>${keys.split(' ').map((key) => [html`<kbd dir="ltr">${key}</kbd>`, ' '])}</dt>
          <dd>${label}</dd>`,
      )}
    </dl>
  <//>`;
}
