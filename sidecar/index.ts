import { createHandler } from './handler.ts';
import { resolveOptions } from './options.ts';
import type Dirlight from './types.d.cts';

export const dirlight: typeof Dirlight = (dir, options) => {
  const handle = createHandler(resolveOptions(dir, options));
  return (req, res, next) => {
    void handle(req, res, next);
  };
};
