import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @type {typeof import('../package.json')} */
export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
