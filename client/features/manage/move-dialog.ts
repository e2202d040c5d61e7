import upIcon from 'lucide-static/icons/corner-left-up.svg';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { decodeName, entryPath, parentPath } from '../../../core/links.ts';
import { compileHide } from '../../../core/listing.ts';
import { naturalOrder } from '../../../core/order.ts';
import { hiddenGlobs } from '../../browsing/arrangement.ts';
import { configFor } from '../../browsing/config/config.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { managedAt } from '../../browsing/managed.ts';
import { closeDialog, openDialog, state } from '../../browsing/state.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { backend } from '../../source/backend/backend.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { t } from './messages.ts';
import { describe, moveEntries } from './orders.ts';
import { problemOf } from './use-submit.ts';

async function choicesIn(folder: string, moved: Entry[]): Promise<Entry[]> {
  const isHidden = compileHide(hiddenGlobs(configFor(folder)));
  const own = new Set(folder === state.path ? moved.map(({ name }) => name) : []);
  const all = (await backend.subfoldersOf(folder, state.path)).filter(
    ({ name }) => !isHidden(name) && !own.has(name),
  );
  return naturalOrder(all.map(({ name }) => name)).map((at) => all[at] as Entry);
}

function MoveDialog({ entries }: { entries: Entry[] }): VNode {
  useBackToClose(closeDialog);
  const [folder, setFolder] = useState(state.path);
  const { value: choices, error, retry } = useAsync(() => choicesIn(folder, entries), [folder]);
  function go(path: string, { currentTarget }: Event): void {
    // The button is about to go, and would take the focus out of the dialog.
    (currentTarget as Element).closest<HTMLElement>('.folder-choices')?.focus();
    setFolder(path);
  }
  const choice = (path: string, ...content: unknown[]): VNode =>
    html`<button key=${path} type="button" class="menu-item" onClick=${(event: Event) => go(path, event)}>${content}</button>`;
  function confirm(): void {
    closeDialog();
    void moveEntries(entries, folder);
  }
  return html`<${Dialog} title=${html`${t('moveTo')}: <bdi>${drawName(describe(entries))}</bdi>`} onClose=${closeDialog}>
    <p class="summary" role="status"><bdi dir="ltr">${drawName(decodeName(folder))}</bdi></p>
    <div class="folder-choices" tabindex="-1">
      ${folder !== managedAt()?.root && choice(parentPath(folder), icon(upIcon, 'mirrored'), t('parent'))}
      ${choices?.map((entry) => choice(entryPath(folder, entry), entryIcon(entry), html`<bdi dir="ltr">${drawName(entry.name)}</bdi>`))}
      ${choices?.length === 0 && html`<p class="summary">${t('noSubfolders')}</p>`}
      ${!choices && !error && html`<progress aria-label=${t('moveTo')} />`}
      ${problemOf(error, retry)}
    </div>
    <div class="buttons">
      <button type="button" class="button primary" disabled=${folder === state.path} onClick=${confirm}>${t('moveHere')}</button>
    </div>
  <//>`;
}

export const openMove = (entries: Entry[]): void =>
  openDialog(() => html`<${MoveDialog} entries=${entries} />`);
