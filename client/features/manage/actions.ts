// What can be done with entries, and the dialog that offers it.
import moveIcon from 'lucide-static/icons/folder-input.svg';
import info from 'lucide-static/icons/info.svg';
import pencil from 'lucide-static/icons/pencil.svg';
import shareIcon from 'lucide-static/icons/share-2.svg';
import trashIcon from 'lucide-static/icons/trash-2.svg';
import type { VNode } from 'preact';
import { type Entry, isFolder } from '../../../core/entry.ts';
import type { Action } from '../../../core/manage.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { mayDo } from '../../browsing/managed.ts';
import { closeDialog, openDialog, state } from '../../browsing/state.ts';
import { offered } from '../../listing/slots.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { t } from './messages.ts';
import { openMove } from './move-dialog.ts';
import { openRename } from './name-dialog.ts';
import { deleteEntries, describe } from './orders.ts';
import { managerHere, pathIn } from './session.ts';
import { openShare } from './share-dialog.ts';

interface Tool {
  action: Action;
  label: 'rename' | 'moveTo' | 'share' | 'delete';
  shapes: string;
  key: string;
  isForOne?: boolean;
  run(entries: Entry[]): unknown;
}

export const TOOLS: Tool[] = [
  {
    action: 'rename',
    label: 'rename',
    shapes: pencil,
    key: 'F2',
    isForOne: true,
    run: ([entry]) => entry && openRename(entry),
  },
  { action: 'move', label: 'moveTo', shapes: moveIcon, key: 'm', run: openMove },
  {
    action: 'share',
    label: 'share',
    shapes: shareIcon,
    key: 's',
    isForOne: true,
    run: ([entry]) => openShare(entry),
  },
  {
    action: 'delete',
    label: 'delete',
    shapes: trashIcon,
    key: 'Delete',
    run(entries) {
      if (state.dialog) closeDialog();
      return deleteEntries(entries);
    },
  },
];

export const toolsFor = ({ length }: Entry[], may = mayDo): Tool[] =>
  TOOLS.filter(({ action, isForOne }) => may(action) && length > 0 && (length === 1 || !isForOne));

const item = (shapes: string, label: string, onClick: () => unknown): VNode =>
  html`<button key=${label} type="button" class="menu-item" onClick=${onClick}>${icon(shapes)}${label}</button>`;

function ActionsDialog({ entries }: { entries: Entry[] }): VNode {
  useBackToClose(closeDialog);
  const only = entries.length === 1 ? entries[0] : undefined;
  // The app may allow less for this entry than for its folder.
  const { value: own } = useAsync(
    async () =>
      only &&
      (await managerHere()).session(pathIn(state.path, only.name + (isFolder(only) ? '/' : '')), {
        isOptional: true,
      }),
    [only],
  );
  // Its button has made way for ours.
  const details = only && offered('entryAction').find(({ name }) => name === 'details');
  return html`<${Dialog} class="entry-actions" title=${html`<bdi dir="ltr">${drawName(describe(entries))}</bdi>`} onClose=${closeDialog}>
    ${toolsFor(entries, own && ((action) => own.actions.includes(action))).map(({ label, shapes, run }) => item(shapes, t(label), () => run(entries)))}
    ${details && item(info, t('details'), () => details.run(only))}
  <//>`;
}

export const openActions = (entries: Entry[]): void =>
  openDialog(() => html`<${ActionsDialog} entries=${entries} />`);
