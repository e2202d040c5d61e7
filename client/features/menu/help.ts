import type { VNode } from 'preact';
import type { Feature } from '../../browsing/config/settings.ts';
import { isOn } from '../../browsing/state.ts';
import type { Catalogue } from '../../languages/catalogue.ts';
import { t } from '../../languages/translate-features.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';

const SHORTCUTS: [keys: string, does: keyof Catalogue, needs?: Feature][] = [
  ['↑ ↓ Home End', 'move'],
  ['Enter', 'open'],
  ['Backspace Alt+↑', 'parent'],
  ['/', 'filter'],
  ['Shift+Enter', 'searchSubfolders', 'search'],
  ['Space', 'preview', 'preview'],
  ['i', 'details', 'details'],
  ['x Shift+X', 'select', 'select'],
  ['Ctrl+A', 'selectAll', 'select'],
  ['g', 'gridView', 'grid'],
  ['Esc', 'close'],
  ['?', 'shortcuts'],
];

export function Help(): VNode {
  return html`<${Dialog} title=${t('shortcuts')}>
    <dl class="facts">
      ${SHORTCUTS.filter(([, , needs]) => !needs || isOn(needs)).map(
        ([keys, does]) => html`
          <dt>${keys.split(' ').map((key) => [html`<kbd dir="ltr">${key}</kbd>`, ' '])}</dt>
          <dd>${t(does)}</dd>`,
      )}
    </dl>
  <//>`;
}
