import { pixelFault } from './pixel-limit.ts';

/** A picture drawn from its bytes. An <img> would need a `blob:` or `data:` URL, which a strict CSP forbids. */
export async function pictureCanvas(
  bytes: Uint8Array<ArrayBuffer>,
  label: string,
  isAnySize = false,
): Promise<HTMLCanvasElement> {
  const sides = (await import('./picture-size.ts')).sidesIn(bytes);
  if (!sides) throw new TypeError('The size of this picture is unknown');
  const fault = pixelFault(...sides);
  if (fault && !isAnySize) throw fault;
  const bitmap = await createImageBitmap(new Blob([bytes]));
  const { width, height } = bitmap;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // Like an <img> with an empty `alt`, a picture without a label is passed over by screen readers.
  if (label) Object.assign(canvas, { role: 'img', ariaLabel: label });
  else canvas.ariaHidden = 'true';
  canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
  bitmap.close();
  return canvas;
}
