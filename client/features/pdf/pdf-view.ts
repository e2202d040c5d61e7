import type { ComponentChild } from 'preact';
import { readableName } from '../../../core/name-bytes.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { CannotShow, reasonFor } from '../../listing/viewing/cannot-show.ts';
import { t } from '../../listing/viewing/messages.ts';
import { absolute } from '../../source/byte-source.ts';
import { HttpError } from '../../source/http-error.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';

/** Why the browser's own viewer cannot show what is at `url` in a frame, or false. */
async function obstacleTo(url: string | undefined): Promise<string | false> {
  if (!url) return t('unsupported');
  const { ok, status, headers } = await fetch(absolute(url), { method: 'HEAD' });
  if (!ok) throw new HttpError(status);
  // Served as anything else, the file might be a page, and a frame would run its script.
  const isPdf = headers.get('content-type')?.split(';')[0] === 'application/pdf';
  const policy = `${headers.get('x-frame-options')} ${headers.get('content-security-policy')}`;
  if (!isPdf || /^deny|frame-ancestors 'none'/i.test(policy)) return t('notEmbeddable');
  return !navigator.pdfViewerEnabled && t('unsupported');
}

export function PdfView({ source }: ViewerProps): ComponentChild {
  const { value: obstacle, error } = useAsync(() => obstacleTo(source.url), [source]);
  const reason = error ? reasonFor(error) : obstacle;
  if (reason) return html`<${CannotShow} source=${source} reason=${reason} />`;
  return reason === false && html`<iframe src=${source.url} title=${readableName(source.name)} />`;
}
