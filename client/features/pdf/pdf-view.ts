import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';
import { readableName } from '../../../core/name-bytes.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { Failure } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { queue, recovery } from '../../source/requests/request.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { urlFor } from '../../viewers/media/object-url.ts';
import { uncached } from '../../viewers/media/uncached.ts';
import { t } from '../../viewers/messages.ts';

/** Why the browser's own viewer cannot show a file with these headers in a frame, or false. */
function obstacleIn(headers: Headers): string | false {
  // Served as anything else, the file might be a page, and a frame would run its script.
  const isPdf = headers.get('content-type')?.split(';')[0] === 'application/pdf';
  const policy = `${headers.get('x-frame-options')} ${headers.get('content-security-policy')}`;
  return (!isPdf || /^deny|frame-ancestors 'none'/i.test(policy)) && t('notEmbeddable');
}

async function frameFor(
  source: ByteSource,
  signal: AbortSignal,
): Promise<{ url?: string; obstacle?: string }> {
  const obstacle = source.head && obstacleIn(await source.head(signal));
  if (obstacle || !navigator.pdfViewerEnabled) return { obstacle: obstacle || t('unsupported') };
  const url = await urlFor(source, 'frame-src', 'application/pdf', signal);
  // A refusal would show as nginx's error page in the frame.
  if (queue.hasBeenRefused()) await queue.makeRoom({ kind: 'file', signal });
  return url ? { url } : { obstacle: t('notEmbeddable') };
}

/** So often the frame may get something else while the server seems well. */
const MAX_MISSES = 2;

/** A browser may hide its own viewer's document, but shows any other from this origin. */
const showsOther = ({ contentDocument }: HTMLIFrameElement): boolean =>
  /^text\/|json$/.test(contentDocument?.contentType ?? '') &&
  contentDocument?.URL !== 'about:blank';

export default function PdfView({ source }: ViewerProps): ComponentChild {
  const { value, error } = useAsync((signal) => frameFor(source, signal), [source]);
  const [loaded, setLoaded] = useState<{ isOther: boolean }>();
  const [again, setAgain] = useState<{ url?: string; misses: number }>({ misses: 0 });
  // A frame does not tell why it has failed, so the server is asked once more.
  const check = useAsync(
    async (signal) => {
      if (!loaded || !value?.url) return;
      const outages = recovery.outages();
      await source.head?.(signal);
      const hasWaited = recovery.outages() > outages;
      if (!hasWaited && !loaded.isOther) return;
      const misses = again.misses + Number(!hasWaited);
      if (misses > MAX_MISSES) throw new Failure('standInPage', { url: source.url });
      setAgain({ url: uncached(value.url), misses });
    },
    [loaded],
  );
  const onLoad = ({ target }: Event): void =>
    setLoaded({ isOther: showsOther(target as HTMLIFrameElement) });
  const [reason, failure] = [value?.obstacle, error ?? check.error];
  if (failure || reason) return html`<${CannotShow} ...${{ source, reason }} error=${failure} />`;
  return (
    value &&
    html`<iframe key=${again} src=${again.url ?? value.url} title=${readableName(source.name)} onLoad=${onLoad} />`
  );
}
