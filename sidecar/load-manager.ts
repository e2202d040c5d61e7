// The code for managing files is a bundle of its own, which only those who use it load.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from './package-paths.ts';
import type Dirlight from './types.d.cts';

/** `isInert` tells whether the folder's files are sent so that none of them runs. */
export type CreateManager = (
  dir: unknown,
  options: unknown,
  isInert: () => boolean,
) => Dirlight.Middleware;

const BUNDLE = join(PACKAGE_ROOT, 'dist/dirlight-manage.cjs');

export const createManager: CreateManager = (...args) =>
  createRequire(BUNDLE)(BUNDLE).createManager(...args);
