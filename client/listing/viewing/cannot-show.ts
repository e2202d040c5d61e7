import { sizeText } from '../../browsing/formats.ts';
import { Fault } from '../../source/fault.ts';
import './document.lazy.css';
import alert from 'lucide-static/icons/circle-alert.svg';
import type { ComponentChild, VNode } from 'preact';
import { type ByteSource, containerUrlOf } from '../../source/byte-source.ts';
import { HttpError } from '../../source/http-error.ts';
import { downloadProps } from '../../source/saved-name.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { t } from './messages.ts';

export function reasonFor(error: unknown): string {
  if (error instanceof HttpError) return t('refused', { status: `${error.status}` });
  if (!(error instanceof Fault)) return t('loadFailed');
  const { kind, detail = '' } = error;
  return t(kind, { name: detail, count: detail, size: sizeText(Number(detail)) });
}

/** For the file on the server that a source is, or lies in. */
export function downloadLink(source: ByteSource, look = ''): ComponentChild {
  const href = containerUrlOf(source);
  return href && html`<a class="button ${look}" ...${downloadProps(href)}>${t('download')}</a>`;
}

interface Props {
  source: ByteSource;
  reason?: string;
  /** Another way to the file's content. */
  children?: ComponentChild;
}

export function CannotShow({ source, reason, children }: Props): VNode {
  return html`<div class="message" role="alert">
    ${icon(alert)}
    <h2>${t('cannotShow')}</h2>
    <p>${reason}</p>
    <p>${downloadLink(source, 'primary')}${children}</p>
  </div>`;
}
