import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../sidecar/package-paths.ts';

export const VERSION: string = JSON.parse(
  readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'),
).version;

/** Whether a version that a site names is later than this command's. */
export const isNewer = (version = ''): boolean =>
  /^\d/.test(version) && version.localeCompare(VERSION, 'en', { numeric: true }) > 0;
