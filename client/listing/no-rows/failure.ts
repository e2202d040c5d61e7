import alert from 'lucide-static/icons/circle-alert.svg';
import type { VNode } from 'preact';
import { failureText, remedies } from '../../browsing/explain.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { isFailure, statusOf } from '../../source/answers/failure.ts';
import { server } from '../../source/backend/server.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { t } from './messages.ts';

/** Why the folder could not be read. */
export function Failure({ error }: { error: unknown }): VNode {
  const isGone = isFailure(error, 'gone');
  return html`<div class="message failure" role="alert">
    ${icon(alert)}
    <h2>${t(isGone ? 'goneFolder' : 'unreadable')}</h2>
    <p>${statusOf(error) === 403 ? t('forbidden') : failureText(error)}</p>
    <p>
      ${remedies(error, refreshOrSay)}
      ${server.can.listPlainly && !isGone && html`<a class="button" href="?format=plain">${t('plainListing')}</a>`}
    </p>
  </div>`;
}
