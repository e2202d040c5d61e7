import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { folderPane, type Pane } from '../../browsing/pane.ts';
import { state } from '../../browsing/state.ts';
import type { Within } from '../../listing/feature.ts';
import { offered } from '../../listing/slots.ts';
import type { Member } from '../../source/archives/member.ts';
import { urlOf } from '../../source/urls.ts';
import { button } from '../../ui/button.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { isTouchLayout } from '../../ui/is-touch.ts';
import { t } from './messages.ts';
import { endSelection, selectAll, shareSelected, toggleRow } from './selection.ts';
import './selection-bar.lazy.css';

interface Props {
  pane: Pane;
  within?: Within;
}

const chosen = (pane: Pane): Entry[] => [...(pane.state.selected?.values() ?? [])];

const links = ({ pane, within }: Props): string =>
  chosen(pane)
    .map((entry) => urlOf(within?.linkTo((entry as Member).path) ?? entryPath(state.path, entry)))
    .join('\n');

const actions = ({ pane, within }: Props): ComponentChild[] => [
  pane === folderPane && offered('selectionTools').map((draw) => draw(chosen(pane))),
  offered('bulkAction').map(({ label, icon, run }) =>
    button(label(), () => run(chosen(pane), within), COMMAND_ICONS[icon], 'primary'),
  ),
];

/** On a touch screen, a tap anywhere on a row is for the selection while there is one. */
function toggleOnTap(event: MouseEvent, pane: Pane): void {
  const target = event.target as Element;
  const row = target.closest<HTMLElement>('[data-index]');
  const isTap = event.detail > 0 && isTouchLayout();
  if (!row || !isTap || target.closest('input, button') || !pane.root()?.contains(row)) return;
  event.preventDefault();
  event.stopPropagation();
  toggleRow(pane, Number(row.dataset.index));
}

export function SelectionBar(props: Props): VNode {
  const { pane } = props;
  // There, selecting is a mode that changes what a tap does.
  useBackToClose(() => endSelection(pane), isTouchLayout());
  useLayoutEffect(() => {
    const onClick = (event: MouseEvent): void => toggleOnTap(event, pane);
    addEventListener('click', onClick, true);
    return () => removeEventListener('click', onClick, true);
  }, []);
  const count = pane.state.selected?.size ?? 0;
  return html`<section class="selection-bar card" aria-label=${t('select')}>
    <strong role="status">${t('selected', { count })}</strong>
    ${pane.state.rows.length > 0 && shareSelected(pane) !== 'all' && button(t('selectAll'), () => selectAll(pane))}
    ${count > 0 && html`<${CopyButton} label=${t('copyLinks')} text=${() => links(props)} />${actions(props)}`}
    ${iconButton(cross, t('clearSelection'), () => endSelection(pane))}
  </section>`;
}
