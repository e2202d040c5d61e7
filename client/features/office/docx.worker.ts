import mammoth from 'mammoth';
import { serve } from '../../source/worker/serve.ts';
import { prepareWord } from './prepare-word.ts';

const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Subtitle'] => h2:fresh",
  "p[style-name='Quote'] => blockquote > p:fresh",
  'u => u',
];
const DRAWABLE = /^image\/(?:png|jpeg|gif|webp)$/;

const tasks = {
  /** Gives HTML that is not yet safe. */
  async convert(
    bytes: Uint8Array<ArrayBuffer>,
  ): Promise<{ markup: string; isPartial: boolean; hasChanges: boolean }> {
    const { arrayBuffer, hasChanges, ...prepared } = await prepareWord(bytes);
    let { isPartial } = prepared;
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
    const { value, messages } = await mammoth.convertToHtml({ arrayBuffer }, options);
    // A style that it does not know loses only its look.
    isPartial ||= messages.some(
      ({ type, message }) =>
        type === 'error' || /oMath|w:(?:object|sym|altChunk)|chart/.test(message),
    );
    return { markup: value, isPartial, hasChanges };
  },

  plainText: async (bytes: Uint8Array<ArrayBuffer>): Promise<string> =>
    (await mammoth.extractRawText(await prepareWord(bytes))).value,
};

export type WordTasks = typeof tasks;

serve(tasks, 'cannotDecode');
