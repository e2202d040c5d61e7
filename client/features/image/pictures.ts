// The picture on show and its neighbours. A step shows the very element that was fetched ahead.

import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import { savesData } from '../../source/saves-data.ts';
import { smallCopyUrl, turnOfSmallCopy } from '../../source/small-copy.ts';
import { kindOf } from '../../ui/file-types.ts';

const MAX_AHEAD_BYTES = 32 * 2 ** 20;
/** A smaller picture comes about as fast as its small copy would. */
const MIN_BYTES_FOR_COPY = 200_000;

export interface Picture {
  image: HTMLImageElement;
  state: 'loading' | 'shown' | 'failed';
  settled: Promise<unknown>;
  /** A copy of the screen's size. It is painted at once, where the photo itself takes a tenth of a second. */
  quick?: HTMLCanvasElement;
}

const pictures = new Map<string | undefined, Picture>();

export const fetchedPicture = (source?: ByteSource): Picture | undefined =>
  pictures.get(source?.url);

/** An SVG inside an <img> runs no script. */
export function pictureOf({ url = '', name }: ByteSource): Picture {
  const known = pictures.get(url);
  if (known) return known;
  const image = Object.assign(new Image(), { alt: readableName(name), draggable: false });
  const loaded = new Promise((onload, onerror) =>
    Object.assign(image, { onload, onerror, src: url }),
  );
  const picture: Picture = {
    image,
    state: 'loading',
    settled: loaded.then(
      () => {
        picture.state = 'shown';
      },
      () => {
        picture.state = 'failed';
      },
    ),
  };
  pictures.set(url, picture);
  return picture;
}

/** Lets go of all others, and ends their transfers. */
export function keepOnly(sources: (ByteSource | undefined)[]): void {
  for (const [url, { image }] of pictures) {
    if (sources.some((source) => source?.url === url)) continue;
    image.removeAttribute('src');
    pictures.delete(url);
  }
}

function canvasOf(image: HTMLImageElement, scale = 1): HTMLCanvasElement {
  const [width, height] = [
    Math.round(image.naturalWidth * scale),
    Math.round(image.naturalHeight * scale),
  ];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  // Drawing is put off until the pixels are needed, which must not be at the step.
  createImageBitmap(canvas).then((bitmap) => bitmap.close(), console.warn);
  return canvas;
}

function prepare(picture: Picture, name: string): void {
  const { image } = picture;
  const scale =
    devicePixelRatio * Math.min(innerWidth / image.naturalWidth, innerHeight / image.naturalHeight);
  // Through any other format the copy might show.
  if (picture.quick || picture.state !== 'shown' || scale > 0.7 || !/\.jpe?g$/i.test(name)) return;
  picture.quick = canvasOf(image, scale);
  picture.quick.className = 'quick';
}

/** One after another, so that the likelier comes first. */
export async function fetchAhead(
  sources: (ByteSource | undefined)[],
  signal: AbortSignal,
): Promise<void> {
  if (savesData()) return;
  for (const source of sources) {
    if (
      signal.aborted ||
      !source ||
      kindOf(source.name) !== 'image' ||
      (source.size ?? 0) > MAX_AHEAD_BYTES
    )
      continue;
    const picture = pictureOf(source);
    await picture.settled;
    await picture.image.decode().catch(() => {});
    if (!signal.aborted) prepare(picture, source.name);
  }
}

/** nginx's small copy, to show until the picture has come. */
export async function standInFor(source: ByteSource): Promise<HTMLCanvasElement | undefined> {
  const src =
    (source.size ?? Number.POSITIVE_INFINITY) > MIN_BYTES_FOR_COPY && smallCopyUrl(source);
  if (!src) return undefined;
  const small = Object.assign(new Image(), { src, fetchPriority: 'high' });
  const [turn] = await Promise.all([turnOfSmallCopy(source), small.decode()]);
  const canvas = canvasOf(small);
  canvas.dataset.turn = `${turn}`;
  return canvas;
}
