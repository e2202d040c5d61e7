import { imageMeta } from 'image-meta';
import type { ComponentChild } from 'preact';
import { state } from '../../browsing/state.ts';
import { LOCALE } from '../../languages/locale.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { shotOf } from '../../source/bytes/exif.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { t } from './messages.ts';

/** A phone puts depth maps and the like before the picture itself, so a second read goes further. */
const READS = [2 ** 17, 2 ** 21];

function sizeIn(bytes: Uint8Array): { width?: number; height?: number } {
  try {
    return imageMeta(bytes);
  } catch {
    return {};
  }
}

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
  for (const length of READS) {
    const { bytes, size } = await source.read(0, length, signal);
    const { width, height } = sizeIn(bytes);
    if (!width && size > length && length !== READS.at(-1)) continue;
    const { orientation = 1, camera, taken } = shotOf(bytes);
    const sides = orientation > 4 ? [height, width] : [width, height];
    return [
      [t('dimensions'), width ? `\u2066${sides.join(' × ')}\u2069` : ''],
      [t('taken'), taken && takenText(taken)],
      [t('camera'), camera],
    ];
  }
  return [];
}

export function PictureFacts({ source }: { source: ByteSource }): ComponentChild {
  const { value = [] } = useAsync((signal) => factsOf(source, signal), [source]);
  return value.map(([name, text]) => text && html`<dt>${name}</dt><dd><bdi>${text}</bdi></dd>`);
}
