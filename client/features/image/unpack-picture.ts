import { extensionOf } from '../../../core/entry.ts';
import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { isInterruption } from '../../source/requests/http-error.ts';
import { MAX_MEDIA_BYTES, policyAllows } from '../../viewers/media/object-url.ts';
import { pictureCanvas } from '../../viewers/pictures/picture-canvas.ts';

/** An SVG that the page's Content-Security-Policy lets no element draw. */
export class ForbiddenDrawing extends Error {}

/** The bytes have all come, but the browser cannot decode them. */
export class UnknownFormat extends Error {}

const refuse = (error: unknown): never => {
  throw error instanceof Fault || isInterruption(error) ? error : new UnknownFormat();
};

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
  if (!isSvg) return pictureCanvas(bytes, alt, isAnySize).catch(refuse);
  const src = `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(bytes))}`;
  const image = Object.assign(new Image(), { src, alt, draggable: false });
  await image.decode().catch(refuse);
  return image;
}
