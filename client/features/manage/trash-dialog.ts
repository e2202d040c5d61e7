import type { ComponentChild, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { fold } from '../../../core/filter.ts';
import { segmentsOf } from '../../../core/links.ts';
import { nextName, type TrashItem } from '../../../core/manage.ts';
import { dateText, sizeText } from '../../browsing/formats.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { sessionHere } from '../../browsing/managed.ts';
import { notify } from '../../browsing/notify.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { isRefused } from '../../browsing/refusals/refusal-text.ts';
import { closeDialog, openDialog } from '../../browsing/state.ts';
import { button } from '../../ui/button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { itemRow } from './item-list.ts';
import { t } from './messages.ts';
import { managerHere } from './session.ts';
import { problemOf, useSubmit } from './use-submit.ts';

/** The filter reaches the others. */
const MAX_SHOWN = 200;
const FILTER_FROM = 10;

function Deleted({ item }: { item: TrashItem }): ComponentChild {
  const { id, path, size, user, deleted } = item;
  const [tried, setTried] = useState(segmentsOf(path).at(-1) ?? '');
  const [isRestored, setRestored] = useState(false);
  const { submit, error, problem } = useSubmit();
  const name = isRefused(error, 'exists') ? nextName(tried) : tried;
  const restore = (): void =>
    submit(async (ask) => {
      setTried(name);
      await ask({ action: 'restore', id, name });
      setRestored(true);
      notify(t('restored', { name }));
      await refreshOrSay();
    });
  const label = name === segmentsOf(path).at(-1) ? t('restore') : t('restoreAs', { name });
  return (
    !isRestored &&
    itemRow(
      item,
      [size !== undefined && sizeText(size), dateText(deleted), user],
      button(label, restore),
      problem,
    )
  );
}

function TrashDialog(): VNode {
  useBackToClose(closeDialog);
  const [filter, setFilter] = useState('');
  const {
    value: items,
    error,
    retry,
  } = useAsync(async (signal) => (await managerHere()).trash(signal), []);
  const matches = items?.filter(({ path }) => fold(path).includes(fold(filter))) ?? [];
  return html`<${Dialog} class="wide" title=${t('trash')} onClose=${closeDialog}>
    <p class="summary">${t('trashKeeps', { count: sessionHere()?.trashDays ?? 0 })}</p>
    ${
      (items?.length ?? 0) > FILTER_FROM &&
      html`<p class="buttons name-form"><input type="text" aria-label=${t('filter')} placeholder=${t('filter')}
        onInput=${(event: Event) => setFilter((event.target as HTMLInputElement).value)} /></p>`
    }
    <ul class="item-list">${matches.slice(0, MAX_SHOWN).map((item) => html`<${Deleted} key=${item.id} item=${item} />`)}</ul>
    ${matches.length > MAX_SHOWN && html`<p class="summary">${t('matches', { count: MAX_SHOWN, all: matches.length })}</p>`}
    ${items?.length === 0 && html`<p class="message">${t('trashEmpty')}</p>`}
    ${!items && !error && html`<progress aria-label=${t('trash')} />`}
    ${problemOf(error, retry)}
  <//>`;
}

export const openTrash = (): void => openDialog(() => html`<${TrashDialog} />`);
