// Rename and New folder.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type Entry, isFolder } from '../../../core/entry.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { wordsFor } from '../../browsing/refusals/refusal-text.ts';
import { closeDialog, openDialog, state } from '../../browsing/state.ts';
import { Refusal } from '../../source/writing/writer.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { renameEntry, showName } from './orders.ts';
import { pathIn } from './session.ts';
import { type Ask, useSubmit } from './use-submit.ts';

interface Props {
  title: string;
  label: string;
  verb: string;
  name?: string;
  /** How much of the name is selected at first. */
  selected?: number;
  give(ask: Ask, name: string): Promise<unknown>;
}

function NameDialog({ title, label, verb, name = '', selected = 0, give }: Props): VNode {
  useBackToClose(closeDialog);
  const field = useRef<HTMLInputElement>(null);
  const { submit, isBusy, problem } = useSubmit();
  useEffect(() => {
    field.current?.focus();
    field.current?.setSelectionRange(0, selected);
  }, []);

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const typed = field.current?.value ?? '';
    const wanted = typed.trim();
    if (name && [typed, wanted].includes(name)) closeDialog();
    else
      submit(async (ask) => {
        if (!wanted || wanted.includes('/')) throw new Refusal('badName');
        await give(ask, wanted);
        closeDialog();
        await showName(wanted);
      });
  }
  return html`<${Dialog} title=${title} onClose=${closeDialog}>
    <form class="buttons name-form" onSubmit=${onSubmit} aria-busy=${isBusy}>
      <input ref=${field} type="text" dir="auto" required autocomplete="off" autocapitalize="off" spellcheck=${false}
        aria-label=${label} defaultValue=${name} />
      <button type="submit" class="button primary">${verb}</button>
    </form>
    ${problem}
  <//>`;
}

export function openRename(entry: Entry): void {
  const { name } = entry;
  const selected = isFolder(entry)
    ? name.length
    : name.replace(/(?<=.)(?:\.tar)?\.[^.]+$/, '').length;
  const give = (ask: Ask, wanted: string): Promise<void> => renameEntry(ask, entry, wanted);
  openDialog(
    () =>
      html`<${NameDialog} title=${t('rename')} label=${t('newName')} verb=${t('rename')} ...${{ name, selected, give }} />`,
  );
}

export function openNewFolder(): void {
  const give = (ask: Ask, name: string): Promise<unknown> =>
    ask({ action: 'mkdir', path: pathIn(state.path, name) });
  openDialog(
    () =>
      html`<${NameDialog} title=${wordsFor('newFolder')} label=${wordsFor('folderName')} verb=${t('create')} give=${give} />`,
  );
}
