import { serve } from '../../worker/serve.ts';
import { decode } from './decode.ts';
import type { Format } from './table.ts';

const tasks = {
  /** `push` resolves when the reader wants more. */
  async unpack(
    format: Format,
    pull: () => Promise<Uint8Array | undefined>,
    push: (chunk: Uint8Array) => Promise<void>,
  ): Promise<void> {
    for await (const chunk of decode(format, pull)) await push(chunk);
  },
};

export type UnpackTasks = typeof tasks;

serve(tasks);
