import type { ComponentChild } from 'preact';
import { state } from '../../browsing/state.ts';
import { LOCALE } from '../../languages/locale.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { shotOf } from '../../source/bytes/exif.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { Problem } from '../../viewers/problem.ts';
import { t } from './messages.ts';

/** The camera's clock names no zone, so the time is shown as it stands. */
function takenText(taken: string): string {
  const time = Date.parse(`${taken.replace(' ', 'T')}Z`);
  const style = { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' } as const;
  return Number.isNaN(time)
    ? ''
    : new Intl.DateTimeFormat(state.config.dateTimeLocale ?? LOCALE, style).format(time);
}

async function factsOf(
  source: ByteSource,
  signal: AbortSignal,
): Promise<[string, string | undefined][]> {
  const { readHeader, sidesIn } = await import('../../viewers/pictures/picture-size.ts');
  const bytes = await readHeader(source, signal);
  const [sides, { camera, taken }] = [sidesIn(bytes), shotOf(bytes)];
  return [
    [t('dimensions'), sides && `\u2066${sides.join(' × ')}\u2069`],
    [t('taken'), taken && takenText(taken)],
    [t('camera'), camera],
  ];
}

export function PictureFacts({ source }: { source: ByteSource }): ComponentChild {
  const {
    value = [],
    error,
    retry,
  } = useAsync((signal) => factsOf(source.reopen?.() ?? source, signal), [source]);
  if (error)
    return html`<dt>${t('dimensions')}</dt><dd><${Problem} error=${error} retry=${retry} /></dd>`;
  return value.map(([name, text]) => text && html`<dt>${name}</dt><dd><bdi>${text}</bdi></dd>`);
}
