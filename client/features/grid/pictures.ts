import type { Entry } from '../../../core/entry.ts';

/** One or two pictures are no gallery. */
const MIN_PICTURES = 3;

/** Whether every browser can draw it, so that its tile can show it. */
export const isDrawable = ({ name, type }: Entry): boolean =>
  type === 'file' && /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|ico)$/i.test(name);

export function areMostlyPictures(entries: Entry[]): boolean {
  const { length } = entries.filter(isDrawable);
  return length >= MIN_PICTURES && length > entries.length / 2;
}
