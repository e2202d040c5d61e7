import { cpSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { runToEnd } from './processes.js';
import { scratch } from './trees.js';

/** For a test that changes the source. */
export function copyOfProject() {
  const copy = scratch();
  const filter = (path) => !['.git', 'node_modules', 'test-results'].includes(basename(path));
  cpSync(ROOT, copy, { recursive: true, filter });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return copy;
}

export const script = (cwd, name) => runToEnd(process.execPath, [`scripts/${name}.mjs`], { cwd });
