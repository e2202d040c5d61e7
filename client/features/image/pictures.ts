// The picture on show and its neighbours. A step shows the very element that was fetched ahead.

import { kindOf } from '../../../core/file-kinds.ts';
import { readableName } from '../../../core/name-bytes.ts';
import { isFailure } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import type { Priority } from '../../source/requests/create-queue.ts';
import { loadPicture } from '../../source/requests/load-picture.ts';
import { queue } from '../../source/requests/request.ts';
import { savesData } from '../../source/requests/saves-data.ts';
import { pixelFault, pixelFaultOf } from '../../viewers/pictures/pixel-limit.ts';
import type { Pair } from './zoom.ts';

const MAX_AHEAD_BYTES = 32 * 2 ** 20;
/** A smaller picture comes about as fast as its small copy would. */
const MIN_BYTES_FOR_COPY = 200_000;

export interface Picture {
  /** There is none until its size is known to be within the limit. */
  element?: HTMLImageElement | HTMLCanvasElement;
  state: 'loading' | 'shown' | 'failed';
  /** Names the version, for a file on the server. */
  url?: string;
  error?: unknown;
  /** Resolves when it has its element, which may still be loading, or has failed. */
  sized?: Promise<unknown>;
  settled?: Promise<unknown>;
  /** The visitor wants it in spite of its size. */
  isAnySize?: boolean;
  /** A copy of the screen's size. It is painted at once, where the photo itself takes a tenth of a second. */
  quick?: HTMLCanvasElement;
  loading: AbortController;
  /** It was fetched ahead, and the visitor has stepped to it since. */
  isAsked?: boolean;
}

const pictures = new Map<string | undefined, Picture>();

/** The members in the map are all of one folder, so their names tell them apart. */
export const keyOf = (source?: ByteSource): string | undefined => source?.url ?? source?.name;

export const fetchedPicture = (source?: ByteSource): Picture | undefined =>
  pictures.get(keyOf(source));

/** Undefined until it is known, and for a drawing that states none. */
export function sizeOf({ element }: Picture): Pair | undefined {
  const size: Pair =
    element instanceof Image
      ? [element.naturalWidth, element.naturalHeight]
      : [element?.width ?? 0, element?.height ?? 0];
  return size[0] ? size : undefined;
}

async function unpack(picture: Picture, source: ByteSource): Promise<void> {
  const { unpackPicture } = await import('../../viewers/pictures/unpack-picture.ts');
  picture.element = await unpackPicture(source, picture.loading.signal, picture.isAnySize);
  picture.element.className = 'unpacked';
}

/** No event tells when the first bytes have given the size. */
async function whenSized(image: HTMLImageElement, loading: Promise<unknown>): Promise<void> {
  const pause = (): Promise<boolean> => new Promise((resolve) => setTimeout(resolve, 25, false));
  const loaded = loading.then(() => true);
  while (!(await Promise.race([loaded, pause()])) && !image.naturalWidth);
}

/** A browser refuses a huge picture as it does one of an unknown format. */
async function sizeFaultOf(source: ByteSource, signal: AbortSignal): Promise<Fault | undefined> {
  const { readHeader, sidesIn } = await import('../../viewers/pictures/picture-size.ts');
  return pixelFault(...(sidesIn(await readHeader(source, signal)) ?? []));
}

/**
 * An <img> does not say why it has failed. Its transfer may have broken off, and a folder with uploads
 * sends an SVG as plain text. So the page reads a file of a common format itself.
 */
async function drawOrExplain(picture: Picture, source: ByteSource): Promise<void> {
  const { signal } = picture.loading;
  const { checkMedia, faultOf } = await import('../../source/bytes/media/check-media.ts');
  const tooLarge = await sizeFaultOf(source, signal);
  if (tooLarge) throw tooLarge;
  const format = await checkMedia(source, signal);
  if (!format?.isUniversal) throw faultOf(format);
  await unpack(picture, source);
}

/** An SVG inside an <img> runs no script. */
async function load(picture: Picture, source: ByteSource, priority: Priority): Promise<void> {
  const { signal } = picture.loading;
  const { url } = picture;
  const { name } = source;
  if (!url) return unpack(picture, source);
  const image = Object.assign(new Image(), { alt: readableName(name), draggable: false });
  const loading = loadPicture(image, url, { priority, signal });
  const showing = whenSized(image, loading).then(() => {
    const fault = !picture.isAnySize && pixelFaultOf(image);
    if (fault) throw fault;
    picture.element = image;
  });
  picture.sized = showing.catch(() => {});
  await Promise.all([showing, loading]).catch(async (error: unknown) => {
    if (error instanceof Fault) picture.loading.abort();
    if (!isFailure(error, 'unusable')) throw error;
    picture.element = undefined;
    await drawOrExplain(picture, source.reopen?.() ?? source);
  });
}

export function pictureOf(
  source: ByteSource,
  priority: Priority = 'asked',
  isAnySize = false,
): Picture {
  const known = isAnySize ? undefined : fetchedPicture(source);
  const isAsked = priority === 'asked';
  const url = source.elementUrl?.();
  // No failure is kept.
  if (known && known.url === url && known.state !== 'failed')
    return Object.assign(known, isAsked && { isAsked });
  const picture: Picture = { state: 'loading', url, loading: new AbortController(), isAnySize };
  picture.settled = load(picture, source, priority)
    // A guess that has failed may have become the picture on show meanwhile.
    .catch((error: unknown) =>
      !(error instanceof Fault) && priority === 'ahead' && picture.isAsked
        ? load(picture, source, 'asked')
        : Promise.reject(error),
    )
    .then(
      () => Object.assign(picture, { state: 'shown' }),
      (error: unknown) => Object.assign(picture, { state: 'failed', error }),
    );
  pictures.set(keyOf(source), picture);
  return picture;
}

/** Lets go of all others, and ends their transfers. */
export function keepOnly(sources: (ByteSource | undefined)[]): void {
  for (const [key, { loading }] of pictures) {
    if (sources.some((source) => keyOf(source) === key)) continue;
    loading.abort();
    pictures.delete(key);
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

function prepare(picture: Picture, image: HTMLImageElement, name: string): void {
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
  if (savesData() || queue.hasBeenRefused()) return;
  for (const source of sources) {
    if (
      signal.aborted ||
      !source ||
      source.isCostly ||
      kindOf(source.name) !== 'image' ||
      (source.size ?? 0) > MAX_AHEAD_BYTES
    )
      continue;
    const picture = pictureOf(source, 'ahead');
    await picture.settled;
    const { element } = picture;
    if (!(element instanceof Image)) continue;
    await element.decode().catch(() => {});
    if (!signal.aborted) prepare(picture, element, source.name);
  }
}

/** nginx's small copy, to show until the picture has come. */
export async function standInFor(source: ByteSource): Promise<HTMLCanvasElement | undefined> {
  const copy = (source.size ?? Infinity) > MIN_BYTES_FOR_COPY && backend.smallCopyOf(source);
  if (!copy) return undefined;
  const small = Object.assign(new Image(), { fetchPriority: 'high' });
  const [turn] = await Promise.all([copy.turn(), copy.load(small, { isOptional: true })]);
  const canvas = canvasOf(small);
  canvas.dataset.turn = `${turn}`;
  return canvas;
}
