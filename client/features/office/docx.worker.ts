import { serve } from '../../source/worker/serve.ts';
import type { Words } from './ooxml/messages.ts';
import { convert } from './word/convert.ts';
import { plainTextOf } from './word/markup.ts';

const tasks = {
  convert,
  plainText: async (bytes: Uint8Array, words: Words): Promise<string> =>
    plainTextOf((await convert(bytes, words)).markup),
};

export type WordTasks = typeof tasks;

serve(tasks, 'cannotDecode');
