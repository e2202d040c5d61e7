// `npm run typecheck`. It checks a copy of the source, in which TypeScript also sees the htm templates.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFloatingPromises } from '../types/find-floating-promises.mjs';
import { tsc } from '../types/tsc.mjs';
import { writeCopy } from '../types/write-copy.mjs';

const CONFIGS = [
  'tsconfig.json',
  'client/tsconfig.json',
  'client/tsconfig.worker.json',
  'scripts/tsconfig.json',
];

const copy = realpathSync(mkdtempSync(join(tmpdir(), 'dirlight-types-')));
try {
  writeCopy(copy);
  const results = CONFIGS.map((config) => tsc(copy, '--project', config));
  // A message goes on in indented lines. A file of several programs gives the same one in each.
  const messages = new Set([
    ...results.flatMap(({ output }) => output.match(/^\S.*(?:\n .*)*/gm) ?? []),
    ...findFloatingPromises(copy, CONFIGS),
  ]);
  for (const message of messages) console.log(message);
  if (messages.size || !results.every(({ hasPassed }) => hasPassed)) process.exitCode = 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
