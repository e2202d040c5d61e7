import alert from 'lucide-static/icons/circle-alert.svg';
import type { VNode } from 'preact';
import type { ByteSource } from '../../source/byte-source.ts';
import { HttpError } from '../../source/http-error.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { t } from './messages.ts';

export const reasonFor = (error: unknown): string =>
  error instanceof HttpError ? t('refused', { status: `${error.status}` }) : t('loadFailed');

export function CannotShow({ source, reason }: { source: ByteSource; reason?: string }): VNode {
  const { url } = source;
  return html`<div class="message" role="alert">
    ${icon(alert)}
    <h2>${t('cannotShow')}</h2>
    <p>${reason}</p>
    ${url && html`<a class="button primary" href=${url} download>${t('download')}</a>`}
  </div>`;
}
