import { createHandler, refuseMethod } from './handler.ts';
import { resolveOptions } from './options.ts';
import { notFound } from './refusal.ts';
import type Dirlight from './types.d.cts';

export const dirlight: typeof Dirlight = (dir, options) => {
  const handle = createHandler(resolveOptions(dir, options));
  return (req, res, next) => {
    handle(req, res, (file) => {
      if (next) return next();
      throw file ? notFound() : refuseMethod(res);
    });
  };
};
