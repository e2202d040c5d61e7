import type { ComponentChild } from 'preact';
import { readableName } from '../../../core/name-bytes.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { absolute } from '../../source/bytes/file-source.ts';
import { HttpError } from '../../source/requests/http-error.ts';
import { askHead, queue } from '../../source/requests/request.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { urlFor } from '../../viewers/media/object-url.ts';
import { t } from '../../viewers/messages.ts';

/** Why the browser's own viewer cannot show what is at `url` in a frame, or false. */
async function obstacleTo(url: string): Promise<string | false> {
  const { ok, status, headers } = await askHead(absolute(url), { kind: 'file' });
  if (!ok) throw new HttpError(status);
  // Served as anything else, the file might be a page, and a frame would run its script.
  const isPdf = headers.get('content-type')?.split(';')[0] === 'application/pdf';
  const policy = `${headers.get('x-frame-options')} ${headers.get('content-security-policy')}`;
  return (!isPdf || /^deny|frame-ancestors 'none'/i.test(policy)) && t('notEmbeddable');
}

async function frameFor(
  source: ByteSource,
  signal: AbortSignal,
): Promise<{ url?: string; obstacle?: string }> {
  const obstacle = source.url && (await obstacleTo(source.url));
  if (obstacle || !navigator.pdfViewerEnabled) return { obstacle: obstacle || t('unsupported') };
  const url = await urlFor(source, 'frame-src', 'application/pdf', signal);
  // A refusal would show as nginx's error page in the frame.
  if (queue.hasBeenRefused()) await queue.makeRoom({ kind: 'file', signal });
  return url ? { url } : { obstacle: t('notEmbeddable') };
}

export default function PdfView({ source }: ViewerProps): ComponentChild {
  const { value, error } = useAsync((signal) => frameFor(source, signal), [source]);
  const reason = value?.obstacle;
  if (error || reason) return html`<${CannotShow} ...${{ source, error, reason }} />`;
  return value && html`<iframe src=${value.url} title=${readableName(source.name)} />`;
}
