import { installPackages, run } from '../tools/prerequisites.mjs';

/**
 * Installs the npm packages, lints, checks types and messages, builds, and runs Playwright with these arguments.
 * @param {string[]} args
 */
export function check(args) {
  installPackages();
  run('npm', 'run', '--silent', 'lint');
  run('npm', 'run', '--silent', 'typecheck');
  run('npm', 'run', '--silent', 'messages');
  run(process.execPath, 'build.mjs');
  run(process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...args);
}
