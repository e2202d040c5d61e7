import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { state } from '../../browsing/state.ts';
import { offered } from '../../listing/slots.ts';
import { urlOf } from '../../source/server.ts';
import { button } from '../../ui/button.ts';
import { COMMAND_ICONS } from '../../ui/command-icons.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { endSelection, selectAll } from './selection.ts';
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

export function SelectionBar(): VNode {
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
