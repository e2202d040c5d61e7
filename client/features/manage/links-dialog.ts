import type { ComponentChild, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ShareLink } from '../../../core/manage.ts';
import { dateText, sizeText } from '../../browsing/formats.ts';
import { useBackToClose } from '../../browsing/history/use-back-to-close.ts';
import { managedAt } from '../../browsing/managed.ts';
import { closeDialog, openDialog } from '../../browsing/state.ts';
import { button } from '../../ui/button.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { Dialog } from '../../ui/dialog.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { itemRow } from './item-list.ts';
import { t } from './messages.ts';
import { managerHere } from './session.ts';
import { problemOf, useSubmit } from './use-submit.ts';

export const addressOf = ({ url }: ShareLink): string => managedAt()?.url + url;

export const factsOf = ({
  isGone,
  quota,
  used = 0,
  expires,
  hasPassword,
}: ShareLink): unknown[] => [
  isGone && t('linkGone'),
  quota && t('dropBoxUse', { used: sizeText(used), size: sizeText(quota) }),
  t('expiresOn', { date: dateText(expires) }),
  hasPassword && t('withPassword'),
];

function Shared({ link }: { link: ShareLink }): ComponentChild {
  const [isRevoked, setRevoked] = useState(false);
  const { submit, problem } = useSubmit();
  const revoke = (): void =>
    submit((ask) => ask({ action: 'revoke', id: link.id }).then(() => setRevoked(true)));
  const controls = html`
    ${!link.isGone && html`<${CopyButton} label=${t('copyLink')} text=${() => addressOf(link)} isCompact />`}
    ${button(t('revoke'), revoke)}`;
  return !isRevoked && itemRow(link, [...factsOf(link), link.user], controls, problem);
}

function LinksDialog(): VNode {
  useBackToClose(closeDialog);
  const {
    value: links,
    error,
    retry,
  } = useAsync(async (signal) => (await managerHere()).links(signal), []);
  return html`<${Dialog} class="wide" title=${t('sharedLinks')} onClose=${closeDialog}>
    <ul class="item-list">${links?.toSorted((a, b) => b.expires - a.expires).map((link) => html`<${Shared} key=${link.id} link=${link} />`)}</ul>
    ${links?.length === 0 && html`<p class="message">${t('noLinks')}</p>`}
    ${!links && !error && html`<progress aria-label=${t('sharedLinks')} />`}
    ${problemOf(error, retry)}
  <//>`;
}

export const openLinks = (): void => openDialog(() => html`<${LinksDialog} />`);
