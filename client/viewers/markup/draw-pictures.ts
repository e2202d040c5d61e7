// The pictures of a text that have no URL: those inside it, and those beside it in an archive. Load this with `import()`.
import { isInterruption } from '../../source/answers/failure.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { t as viewing } from '../messages.ts';
import { loadWhenVisible } from '../pictures/load-when-visible.ts';
import { ForbiddenDrawing, Undrawable } from '../pictures/refusals.ts';
import { pictureFrom, unpackPicture } from '../pictures/unpack-picture.ts';
import { reasonFor } from '../reason-for.ts';
import { t } from './messages.ts';
import { remarkOf } from './plain-prose.ts';

function putInPlace(image: HTMLImageElement, picture: HTMLImageElement | HTMLCanvasElement): void {
  const [, width, unit = 'px'] = /^([\d.]+)(%)?/.exec(image.getAttribute('width') ?? '') ?? [];
  if (width) picture.style.width = width + unit;
  if (image.alt) picture.ariaLabel = image.alt;
  image.replaceWith(picture);
  if (picture.hasAttribute('data-still')) picture.after(remarkOf(viewing('firstFrame')));
}

function sayWhy(image: HTMLImageElement, reason: string): void {
  image.alt = image.alt ? `${image.alt} (${reason})` : reason;
  image.toggleAttribute('data-problem');
}

function whyNot(error: unknown): string {
  if (error instanceof ForbiddenDrawing) return viewing('notEmbeddable');
  return reasonFor(error instanceof Undrawable ? error.cause : error);
}

async function drawEmbedded(image: HTMLImageElement): Promise<void> {
  try {
    const text = atob(decodeURIComponent(image.dataset.picture ?? ''));
    const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    putInPlace(image, await pictureFrom(bytes, image.alt));
  } catch (error) {
    sayWhy(
      image,
      reasonFor(
        error instanceof Fault || isInterruption(error) ? error : new Fault('cannotDecode'),
      ),
    );
  }
}

async function drawMember(
  image: HTMLImageElement,
  archive: ByteSource['inArchive'],
  signal: AbortSignal,
): Promise<void> {
  const member = await archive?.open(image.dataset.member ?? '');
  if (member) putInPlace(image, await unpackPicture(member, signal));
  else sayWhy(image, t('pictureMissing'));
}

export async function drawPictures(
  container: HTMLElement,
  archive: ByteSource['inArchive'],
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  for (const image of container.querySelectorAll<HTMLImageElement>('[data-member]')) {
    const end = loadWhenVisible(image, {
      load: (wanted) => drawMember(image, archive, wanted),
      onFailure: (error) => sayWhy(image, whyNot(error)),
      margin: '100%',
    });
    signal.addEventListener('abort', end);
  }
  // One after another, since each takes the main thread for a moment.
  for (const image of container.querySelectorAll<HTMLImageElement>('[data-picture]'))
    if (!signal.aborted) await drawEmbedded(image);
}
