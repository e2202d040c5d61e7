import { join } from 'node:path';

// This code runs from a CommonJS bundle in dist/.
export const PACKAGE_ROOT = join(__dirname, '..');
export const WORKER_FILE = join(__dirname, 'worker.cjs');
export const PAGE_FILES = join(PACKAGE_ROOT, '_autoindex');
