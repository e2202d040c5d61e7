// A picture that moves, from its bytes.
import { policyAllows } from '../media/object-url.ts';

/** Browsers take a shorter time in a GIF for this. */
const [LEAST_MILLISECONDS, USUAL_MILLISECONDS] = [20, 100];
const HEAD_BYTES = 2 ** 16;

/** Its type, if it may have more than one frame. */
export function animatedType(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES));
  if (/^.PNG/s.test(head)) return /acTL|IDAT/.exec(head)?.[0] === 'acTL' ? 'image/png' : undefined;
  if (/^RIFF.{4}WEBPVP8X/s.test(head)) return (bytes[20] ?? 0) & 2 ? 'image/webp' : undefined;
  if (/^.{4}ftypavis/s.test(head)) return 'image/avif';
  if (!head.startsWith('GIF8')) return undefined;
  // Each frame has a control block, after the zero that ends the one before.
  let frames = 0;
  for (let at = bytes.indexOf(0xf9); at >= 0 && frames < 2; at = bytes.indexOf(0xf9, at + 1))
    frames += Number(bytes[at - 1] === 0x21 && bytes[at + 1] === 4 && bytes[at + 6] === 0);
  return frames > 1 ? 'image/gif' : undefined;
}

async function play(
  canvas: HTMLCanvasElement,
  decoder: ImageDecoder,
  isOver: () => boolean,
): Promise<void> {
  await Promise.all([decoder.completed, decoder.tracks.ready]);
  const { frameCount = 1, repetitionCount = 0 } = decoder.tracks.selectedTrack ?? {};
  const context = canvas.getContext('2d');
  for (let step = 0; step < frameCount * (repetitionCount + 1) && !isOver(); step++) {
    const { image } = await decoder.decode({ frameIndex: step % frameCount });
    const wait = (image.duration ?? 0) / 1000;
    context?.clearRect(0, 0, canvas.width, canvas.height);
    context?.drawImage(image, 0, 0);
    image.close();
    await new Promise((resolve) =>
      setTimeout(resolve, wait < LEAST_MILLISECONDS ? USUAL_MILLISECONDS : wait),
    );
  }
}

function playWhileVisible(canvas: HTMLCanvasElement, data: Uint8Array, type: string): void {
  let turn = 0;
  new IntersectionObserver((changes) => {
    const own = ++turn;
    if (!changes.at(-1)?.isIntersecting) return;
    const decoder = new ImageDecoder({ data, type });
    // A damaged frame ends it, as it does in an element.
    void play(canvas, decoder, () => own !== turn)
      .catch(console.warn)
      .then(() => decoder.close());
  }).observe(canvas);
}

/** `still` has the first frame. It gets `data-still` where neither the policy nor the browser allows more. */
export async function animated(
  still: HTMLCanvasElement,
  bytes: Uint8Array<ArrayBuffer>,
  type: string,
): Promise<HTMLImageElement | HTMLCanvasElement> {
  if (await policyAllows('img-src', 'blob:')) {
    const src = URL.createObjectURL(new Blob([bytes], { type }));
    const image = Object.assign(new Image(), { src, alt: still.ariaLabel ?? '', draggable: false });
    await image.decode().finally(() => URL.revokeObjectURL(src));
    return image;
  }
  // Browsers have it only under HTTPS.
  if ('ImageDecoder' in globalThis) playWhileVisible(still, bytes, type);
  else still.toggleAttribute('data-still');
  return still;
}
