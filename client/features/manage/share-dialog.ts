import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Entry, isFolder } from '../../../core/entry.ts';
import type { ShareLink } from '../../../core/manage.ts';
import { sizeText } from '../../browsing/formats.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { mayDo } from '../../browsing/managed.ts';
import { closeDialog, openDialog, state } from '../../browsing/state.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { addressOf, factsOf } from './links-dialog.ts';
import { t } from './messages.ts';
import { seenOf } from './orders.ts';
import { pathIn } from './session.ts';
import { useSubmit } from './use-submit.ts';

const DAYS = { all: [1, 7, 30, 90, 365], usual: 7 };
const QUOTAS = { all: [100 * 2 ** 20, 2 ** 30, 10 * 2 ** 30, 100 * 2 ** 30], usual: 2 ** 30 };

const daysText = (count: number): string =>
  new Intl.NumberFormat(document.documentElement.lang, {
    style: 'unit',
    unit: 'day',
    unitDisplay: 'long',
  }).format(count);

const field = (name: string, label: string, control: VNode): VNode =>
  html`<label for="share-${name}">${label}</label>${control}`;

const choice = (
  name: string,
  label: string,
  { all, usual }: typeof DAYS,
  textOf: (value: number) => string,
): VNode =>
  field(
    name,
    label,
    html`<select id="share-${name}" name=${name}>
    ${all.map((value) => html`<option value=${value} selected=${value === usual}>${textOf(value)}</option>`)}
  </select>`,
  );

function ShareForm({ entry, onMade }: { entry?: Entry; onMade(link: ShareLink): void }): VNode {
  const [isDropBox, setDropBox] = useState(false);
  const { submit, isBusy, problem } = useSubmit();
  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const order = {
      action: 'share',
      path: pathIn(state.path, entry?.name),
      seen: entry && seenOf(entry),
      days: Number(form.get('days')),
      password: `${form.get('password')}` || undefined,
      quota: Number(form.get('quota')) || undefined,
    } as const;
    submit(async (ask) => onMade((await ask(order)).link as ShareLink));
  }
  const kind = html`<select id="share-kind" onChange=${(event: Event) => setDropBox((event.target as HTMLSelectElement).selectedIndex > 0)}>
    <option>${t('canView')}</option><option>${t('canUpload')}</option>
  </select>`;
  return html`<form onSubmit=${onSubmit} aria-busy=${isBusy}>
    <div class="share-fields">
      ${(!entry || isFolder(entry)) && mayDo('upload') && field('kind', t('linkKind'), kind)}
      ${isDropBox && choice('quota', t('quota'), QUOTAS, sizeText)}
      ${choice('days', t('expiresAfter'), DAYS, daysText)}
      ${field('password', t('linkPassword'), html`<input id="share-password" name="password" type="text" maxlength=${256} autocomplete="off" autocapitalize="off" spellcheck=${false} />`)}
    </div>
    <div class="buttons"><button type="submit" class="button primary">${t('createLink')}</button></div>
    ${problem}
  </form>`;
}

const takeFocus = (input: HTMLInputElement | null): void => input?.focus();

const made = (link: ShareLink): VNode =>
  html`<div class="buttons name-form">
      <input type="text" dir="ltr" readonly value=${addressOf(link)} aria-label=${t('share')}
        ref=${takeFocus}
        onFocus=${(event: Event) => (event.target as HTMLInputElement).select()} />
      <${CopyButton} label=${t('copyLink')} text=${() => addressOf(link)} />
    </div>
    <p class="summary">${factsOf(link).filter(Boolean).join(' · ')}</p>`;

function ShareDialog({ entry }: { entry?: Entry }): VNode {
  useBackToClose(closeDialog);
  const [link, setLink] = useState<ShareLink>();
  const name = drawName(entry?.name ?? pathIn(state.path));
  return html`<${Dialog} title=${html`${t('share')}: <bdi dir="ltr">${name}</bdi>`} onClose=${closeDialog}>
    ${link ? made(link) : html`<${ShareForm} entry=${entry} onMade=${setLink} />`}
  <//>`;
}

/** Without an entry, it is for the open folder. */
export const openShare = (entry?: Entry): void =>
  openDialog(() => html`<${ShareDialog} entry=${entry} />`);
