import { spawnSync } from 'node:child_process';
import { findTool } from './find-tool.mjs';
import { run } from './prerequisites.mjs';
import { toolsFor } from './tools.mjs';

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Installs what these projects or commands need and this machine lacks, or says how to.
 * @param {string[]} users
 */
export function installSystemPackages(users) {
  const hasApt = Boolean(findTool({ name: 'apt-get' }));
  // Other systems keep their fonts elsewhere.
  const missing = toolsFor(users).filter(
    (tool) => tool.debian && (hasApt || tool.kind !== 'font') && !findTool(tool),
  );
  if (!missing.length) return;
  for (const { variable } of missing) {
    if (variable && process.env[variable])
      fail(`${variable} names ${process.env[variable]}, which does not exist.`);
  }
  const packages = new Set(missing.flatMap(({ debian }) => debian ?? []));
  const install = ['install', '-y', '--no-install-recommends', ...packages];
  const isRoot = process.getuid?.() === 0;
  if (!hasApt || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0))
    fail(
      `Some system packages are missing. On Debian or Ubuntu, run:\n\n  sudo apt-get ${install.join(' ')}\n`,
    );
  for (const args of [['update'], install]) {
    if (isRoot) run('apt-get', ...args);
    else run('sudo', 'apt-get', ...args);
  }
}
