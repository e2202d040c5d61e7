// `npm run test:quick`: the checks and tests that need no system package.

import { QUICK_PROJECTS, SYSTEM_TAG } from '../tools/tools.mjs';
import { check } from './check.mjs';

check([
  ...QUICK_PROJECTS.map((name) => `--project=${name}`),
  `--grep-invert=${SYSTEM_TAG}`,
  ...process.argv.slice(2),
]);
