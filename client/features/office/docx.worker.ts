import mammoth from 'mammoth';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { serve } from '../../source/worker/serve.ts';
import { partsOf } from './parts.ts';

const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Subtitle'] => h2:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  'u => u',
];
const DRAWABLE = /^image\/(?:png|jpeg|gif|webp)$/;

/** The library's zip reader believes no size, so ours first checks each part against its stated one. */
async function requireBounded(bytes: Uint8Array): Promise<void> {
  const read: ByteSource['read'] = async (start, length) => ({
    bytes: bytes.subarray(start).subarray(0, length),
    size: bytes.length,
  });
  const parts = [...(await partsOf(read)).values()];
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES)
    throw new Fault('unpackLimit', MAX_UNPACKED_BYTES);
  for (const part of parts) for await (const _ of part.chunks());
}

const tasks = {
  /** Gives HTML that is not yet safe. */
  async convert(bytes: Uint8Array<ArrayBuffer>): Promise<{ markup: string; isPartial: boolean }> {
    await requireBounded(bytes);
    let isPartial = false;
    const convertImage = mammoth.images.imgElement(async (image) => {
      const isDrawable = DRAWABLE.test(image.contentType);
      isPartial ||= !isDrawable;
      return {
        src: isDrawable
          ? `data:${image.contentType};base64,${await image.readAsBase64String()}`
          : '',
      };
    });
    const options = { styleMap: STYLES, includeEmbeddedStyleMap: false, convertImage };
    const { value, messages } = await mammoth.convertToHtml({ arrayBuffer: bytes.buffer }, options);
    // A style that it does not know loses only its look.
    isPartial ||= messages.some(
      ({ type, message }) =>
        type === 'error' || /oMath|w:(?:object|sym|altChunk)|chart/.test(message),
    );
    return { markup: value, isPartial };
  },

  plainText: async (bytes: Uint8Array<ArrayBuffer>): Promise<string> =>
    (await mammoth.extractRawText({ arrayBuffer: bytes.buffer })).value,
};

export type WordTasks = typeof tasks;

serve(tasks, 'cannotDecode');
