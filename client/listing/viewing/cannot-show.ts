import alert from 'lucide-static/icons/circle-alert.svg';
import type { VNode } from 'preact';
import { t } from '../../languages/translate-features.ts';
import { HttpError } from '../../source/http-error.ts';
import { urlOf } from '../../source/server.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';

export const reasonFor = (error: unknown): string =>
  error instanceof HttpError ? t('refused', { status: `${error.status}` }) : t('loadFailed');

export async function headersOf(path: string): Promise<Headers> {
  const response = await fetch(urlOf(path), { method: 'HEAD' });
  if (!response.ok) throw new HttpError(response.status);
  return response.headers;
}

export function CannotShow({ path, reason }: { path: string; reason?: string }): VNode {
  return html`<div class="message" role="alert">
    ${icon(alert)}
    <h2>${t('cannotShow')}</h2>
    <p>${reason}</p>
    <a class="button primary" href=${path} download>${t('download')}</a>
  </div>`;
}

/** An <img> or a player does not say why it failed, so the server is asked. */
export function CannotPlay({ path }: { path: string }): VNode {
  const { value, error } = useAsync(() => headersOf(path), [path]);
  return html`<${CannotShow} path=${path} reason=${error ? reasonFor(error) : value && t('unsupported')} />`;
}
