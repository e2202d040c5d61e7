import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { remember } from '../../browsing/preferences.ts';
import { closeDialog, openDialog, update } from '../../browsing/state.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { t as common } from '../../ui/messages.ts';
import { isDocked } from './is-docked.ts';
import { t } from './messages.ts';
import { Tree } from './tree.ts';
import './tree.lazy.css';

/** As in room.lazy.css. */
const wide = matchMedia('(width >= 60rem)');

function Drawer(): VNode {
  useBackToClose(closeDialog);
  return html`<${Dialog} class="drawer" title=${t('tree')} onClose=${closeDialog}><${Tree} /><//>`;
}

export function toggle(): unknown {
  if (!wide.matches) return openDialog(() => html`<${Drawer} />`);
  remember({ tree: !isDocked() });
  return closeDialog();
}

export default function Panel(): ComponentChild {
  useLayoutEffect(() => {
    wide.onchange = () => update();
  }, []);
  if (!wide.matches) return null;
  return html`<nav class="tree-panel" aria-label=${t('tree')}>
    <div class="tree-head">${t('tree')}${iconButton(cross, common('close'), toggle)}</div>
    <${Tree} />
  </nav>`;
}
