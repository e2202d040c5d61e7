import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { state } from '../../browsing/state.ts';
import { offered } from '../../listing/slots.ts';
import { urlOf } from '../../source/urls.ts';
import { button } from '../../ui/button.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { isTouchLayout } from '../../ui/is-touch.ts';
import { t } from './messages.ts';
import { endSelection, selectAll, toggleRow } from './selection.ts';
import './selection-bar.lazy.css';

const chosen = (): Entry[] => [...(state.selected?.values() ?? [])];
const links = (): string =>
  chosen()
    .map((entry) => urlOf(entryPath(state.path, entry)))
    .join('\n');

const actions = (): VNode[] =>
  offered('bulkAction').map(({ label, icon, run }) =>
    button(label(), () => run(chosen()), COMMAND_ICONS[icon], 'primary'),
  );

/** On a touch screen, a tap anywhere on a row is for the selection while there is one. */
function toggleOnTap(event: MouseEvent): void {
  const target = event.target as Element;
  const row = target.closest<HTMLElement>('[data-index]');
  const isTap = event.detail > 0 && isTouchLayout();
  if (!row || !isTap || target.closest('input, button')) return;
  event.preventDefault();
  event.stopPropagation();
  toggleRow(Number(row.dataset.index));
}

export function SelectionBar(): VNode {
  // There, selecting is a mode that changes what a tap does.
  useBackToClose(endSelection, isTouchLayout());
  useLayoutEffect(() => {
    addEventListener('click', toggleOnTap, true);
    return () => removeEventListener('click', toggleOnTap, true);
  }, []);
  const count = state.selected?.size ?? 0;
  return html`<section class="selection-bar card" aria-label=${t('select')}>
    <strong role="status">${t('selected', { count })}</strong>
    ${count < state.rows.length && button(t('selectAll'), () => selectAll())}
    ${
      count > 0 &&
      html`
      <${CopyButton} label=${t('copyLinks')} text=${links} />
      ${actions()}`
    }
    ${iconButton(cross, t('clearSelection'), endSelection)}
  </section>`;
}
