import folderPlus from 'lucide-static/icons/folder-plus.svg';
import uploadIcon from 'lucide-static/icons/upload.svg';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { managedAt, mayDo } from '../../browsing/managed.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { problemText, wordsFor } from '../../browsing/refusals/refusal-text.ts';
import { state } from '../../browsing/state.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { isTouchOnly } from '../../ui/is-touch.ts';
import { fromFiles } from './gather.ts';
import { t } from './messages.ts';
import { enqueue } from './queue.ts';
import { writerFor } from './writer-for.ts';

function NewFolder({ onDone }: { onDone: () => void }): VNode {
  const [problem, setProblem] = useState('');
  const onSubmit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const name = `${new FormData(event.target as HTMLFormElement).get('name')}`.trim();
    if (!name || name.includes('/')) return setProblem(wordsFor('reservedName'));
    const { path } = state;
    try {
      await (await writerFor(path)).makeFolder(path, `${name}/`);
      onDone();
      void refreshOrSay();
    } catch (error) {
      setProblem(problemText(error));
    }
  };
  return html`<form class="buttons new-folder" onSubmit=${onSubmit}>
      <input type="text" name="name" required autocomplete="off"
        aria-label=${wordsFor('folderName')} placeholder=${wordsFor('folderName')} />
      <button type="submit" class="button">${icon(folderPlus)}${wordsFor('newFolder')}</button>
    </form>
    ${problem && html`<p class="problem" role="alert">${problem}</p>`}`;
}

export function UploadDialog({ onClose }: { onClose: () => void }): VNode {
  useBackToClose(onClose);
  const onChange = (event: Event): void => {
    enqueue(fromFiles((event.target as HTMLInputElement).files ?? []));
    onClose();
  };
  return html`<${Dialog} title=${t('upload')} onClose=${onClose}>
    <div class="message drop-hint">
      ${icon(uploadIcon)}
      ${!isTouchOnly() && html`<p>${t('dropHint')}</p>`}
      <p>
        <label class="button primary">${t('chooseFiles')}<input type="file" class="unseen" multiple
          onChange=${onChange} /></label>
        <label class="button">${t('chooseFolder')}<input type="file" class="unseen" webkitdirectory
          onChange=${onChange} /></label>
      </p>
    </div>
    ${(!managedAt() || mayDo('mkdir')) && html`<${NewFolder} onDone=${onClose} />`}
  <//>`;
}
