import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

/**
 * @param {string} cwd
 * @param {string[]} args
 */
export function tsc(cwd, ...args) {
  const command = [TSC, '--pretty', 'false', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    encoding: 'utf8',
  });
  return { hasPassed: status === 0, output: stdout + stderr };
}
