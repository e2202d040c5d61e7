// A browser knows a picture's size from its first bytes, and decodes it only to paint it.
import { numbers } from '../../languages/locale.ts';
import { Fault } from '../../source/bytes/fault.ts';

/** Cameras give up to 200 million. Each pixel takes four bytes. */
const MAX_PIXELS = 300_000_000;

export function pixelFault(width = 0, height = 0): Fault | undefined {
  const sides = `${numbers.format(width)} × ${numbers.format(height)}`;
  return width * height > MAX_PIXELS ? new Fault('pixelLimit', sides) : undefined;
}

/** A drawing is painted at the size that it is shown in. */
export const pixelFaultOf = ({
  src,
  naturalWidth,
  naturalHeight,
}: HTMLImageElement): Fault | undefined =>
  /\.svg(?:\?|$)/i.test(src) ? undefined : pixelFault(naturalWidth, naturalHeight);

/** For the `load` and `error` events of an <img> that `data-unchecked` hides. One that is too large loses its source. */
export function checkPicture({ target }: Event): void {
  if (!(target instanceof HTMLImageElement)) return;
  const fault = pixelFaultOf(target);
  if (fault) {
    target.alt = `${target.alt} (${fault.detail})`.trim();
    target.removeAttribute('src');
  }
  target.removeAttribute('data-unchecked');
}
