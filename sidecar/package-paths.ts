import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { bundled } from './refuse-bundle.ts';

// This code runs from a CommonJS bundle in dist/.
export const PACKAGE_ROOT = join(__dirname, '..');
export const WORKER_FILE = join(__dirname, 'dirlight-worker.cjs');
export const PAGE_FILES = join(PACKAGE_ROOT, '_autoindex');

export function requirePackageFiles(): void {
  if (!existsSync(WORKER_FILE)) throw bundled();
}
