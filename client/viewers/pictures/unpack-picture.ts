// Pictures from their bytes. Load this with `import()`.

import { extensionOf } from '../../../core/entry.ts';
import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { MAX_MEDIA_BYTES, policyAllows } from '../media/object-url.ts';
import { animated, animatedType } from './animation.ts';
import { pictureCanvas } from './picture-canvas.ts';
import { ForbiddenDrawing, Undrawable } from './refusals.ts';

async function refuse(bytes: Uint8Array, error: unknown): Promise<never> {
  if (error instanceof Fault) throw error;
  const { checkMedia, faultOf } = await import('../../source/bytes/media/check-media.ts');
  const read: ByteSource['read'] = async (start, length) => ({
    bytes: bytes.subarray(start, start + length),
    size: bytes.length,
  });
  const cause = await checkMedia({ read }).then(faultOf, (fault: unknown) => fault);
  throw new Undrawable('', { cause });
}

export async function pictureFrom(
  bytes: Uint8Array<ArrayBuffer>,
  label: string,
  isAnySize?: boolean,
): Promise<HTMLImageElement | HTMLCanvasElement> {
  const [canvas, type] = [await pictureCanvas(bytes, label, isAnySize), animatedType(bytes)];
  return type ? animated(canvas, bytes, type) : canvas;
}

/**
 * A picture that has no URL of its own. An SVG gets a `data:` URL, since a `blob:` one, opened in a
 * tab, would run its script as this site.
 */
export async function unpackPicture(
  source: ByteSource,
  signal: AbortSignal,
  isAnySize?: boolean,
): Promise<HTMLImageElement | HTMLCanvasElement> {
  const isSvg = extensionOf(source.name) === 'svg';
  if (isSvg && !(await policyAllows('img-src', 'data:'))) throw new ForbiddenDrawing();
  const bytes = await readWhole(source, MAX_MEDIA_BYTES, signal);
  const alt = readableName(source.name);
  if (!isSvg)
    return pictureFrom(bytes, alt, isAnySize).catch((error: unknown) => refuse(bytes, error));
  const src = `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(bytes))}`;
  const image = Object.assign(new Image(), { src, alt, draggable: false });
  await image.decode().catch((error: unknown) => refuse(bytes, error));
  return image;
}
