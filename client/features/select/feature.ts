import type { ComponentChild, VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { type Pane, shownPane } from '../../browsing/pane.ts';
import { setQuietly, state } from '../../browsing/state.ts';
import { tabIndexOf } from '../../listing/entry-parts.ts';
import type { Feature, KeyAction, KeyPress, Within } from '../../listing/feature.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { isTouchLayout } from '../../ui/is-touch.ts';
import { t } from './messages.ts';
import { beginSelection, endSelection, selectAll, shareSelected, toggleRow } from './selection.ts';
import { SelectionBar } from './selection-bar.ts';

const forRow = (pane: Pane, { name }: Entry, index: number): VNode =>
  html`<input type="checkbox" tabindex=${tabIndexOf(pane, index)} aria-label=${t('selectName', { name })}
    checked=${pane.state.selected?.has(name) ?? false}
    onClick=${(event: MouseEvent) => toggleRow(pane, index, event.shiftKey)} />`;

function forHead(pane: Pane): VNode {
  const share = shareSelected(pane);
  return html`<input type="checkbox" aria-label=${t('selectAll')} checked=${share === 'all'}
    indeterminate=${share === 'some'} onClick=${() => selectAll(pane, share !== 'all')} />`;
}

const button = (pane: Pane): ComponentChild =>
  isTouchLayout() && iconButton(COMMAND_ICONS.select, t('select'), () => beginSelection(pane));

const bar = (pane: Pane, within?: Within): ComponentChild =>
  pane.state.selected && html`<${SelectionBar} key=${pane} ...${{ pane, within }} />`;

function actionFor({ pane, key, withControl, where, entry }: KeyPress): KeyAction {
  if (withControl) return key === 'a' && where === 'rows' && (() => selectAll(pane));
  if (key === 'Escape')
    return where !== 'filter' && pane.state.selected && (() => endSelection(pane));
  return /^x$/i.test(key) && entry && (() => toggleRow(pane, pane.state.cursor, key === 'X'));
}

function beginFromMenu(): void {
  setQuietly({ dialog: undefined });
  beginSelection(shownPane());
}

export const select: Feature = {
  switch: 'select',
  selecting: { forRow, forHead, button, bar, actionFor },
  regions: { over: () => bar(shownPane()) },
  commands: () => [
    state.rows.all > 0 && { label: t('select'), icon: 'select', target: beginFromMenu },
  ],
  shortcuts: () => [
    ['x Shift+X', t('select')],
    ['Ctrl+A', t('selectAll')],
  ],
};
