import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { state, update } from '../../browsing/state.ts';
import { tabIndexOf } from '../../listing/entry-parts.ts';
import type { Feature } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { endSelection, selectAll, toggleRow } from './selection.ts';
import { SelectionBar } from './selection-bar.ts';

const forRow = ({ name }: Entry, index: number): VNode =>
  html`<input type="checkbox" tabindex=${tabIndexOf(index)} aria-label=${t('selectName', { name })}
    checked=${state.selected?.has(name) ?? false}
    onClick=${(event: MouseEvent) => toggleRow(index, event.shiftKey)} />`;

function forHead(): VNode {
  const count = state.selected?.size ?? 0;
  const all = state.rows.length > 0 && count >= state.rows.length;
  return html`<input type="checkbox" aria-label=${t('selectAll')} checked=${all}
    indeterminate=${!all && count > 0} onClick=${() => selectAll(!all)} />`;
}

const begin = (): void => update({ dialog: undefined, selected: state.selected ?? new Map() });

export const select: Feature = {
  switch: 'select',
  rowControl: { forRow, forHead },
  regions: { over: () => state.selected && html`<${SelectionBar} />` },
  commands: () => [state.rows.all > 0 && { label: t('select'), icon: 'select', target: begin }],
  shortcuts: () => [
    ['x Shift+X', t('select')],
    ['Ctrl+A', t('selectAll')],
  ],
  actionFor({ key, withControl, where, entry }) {
    if (withControl) return key === 'a' && where === 'rows' && (() => selectAll());
    if (key === 'Escape') return where !== 'filter' && state.selected && endSelection;
    return /^x$/i.test(key) && entry && (() => toggleRow(state.cursor, key === 'X'));
  },
};
