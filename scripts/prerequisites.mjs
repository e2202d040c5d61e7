// Installs what a fresh clone lacks. It may import only Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './project.mjs';

/** Runs a command in the project, and ends this process with its code if it fails. */
export function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', env, shell });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function installPackages() {
  const stamp = join(ROOT, 'node_modules/.installed-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return;
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  writeFileSync(stamp, lock);
}

export function findProgram(...names) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const findChromium = () =>
  process.env.DIRLIGHT_CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export const findNginxModule = (name) =>
  [process.env.DIRLIGHT_NGINX_MODULES, '/usr/lib/nginx/modules', '/usr/lib64/nginx/modules']
    .filter(Boolean)
    .map((folder) => join(folder, `ngx_http_${name}_module.so`))
    .find(existsSync);

/** `needs` maps Debian package names to whether each is present. */
export function installSystemPackages(needs) {
  const missing = Object.keys(needs).filter((name) => !needs[name]);
  if (!missing.length) return;
  const install = ['apt-get', 'install', '-y', '--no-install-recommends', ...missing];
  const isRoot = process.getuid?.() === 0;
  if (!findProgram('apt-get') || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0)) {
    console.error(
      `Some system packages are missing. On Debian or Ubuntu, run:\n\n  sudo ${install.join(' ')}\n`,
    );
    process.exit(1);
  }
  const asRoot = isRoot ? [] : ['sudo'];
  run(...asRoot, 'apt-get', 'update');
  run(...asRoot, ...install);
}

/** The same, for packages that are named after their program. */
export const programs = (...names) =>
  Object.fromEntries(names.map((name) => [name, findProgram(name)]));
