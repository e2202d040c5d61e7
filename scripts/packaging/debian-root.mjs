// New Debian roots from this machine's apt sources, and a way to run a script apart from the machine.
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../project.mjs';
import { run } from '../tools/prerequisites.mjs';

export const HERE = join(ROOT, 'scripts/packaging');

const SOURCES = ['/etc/apt/sources.list.d/debian.sources', '/etc/apt/sources.list'];

/** @type {(command: string, ...args: string[]) => string} */
export const outputOf = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

/** A folder that is removed when this process ends. It is not in /tmp, which is often small. */
export function workFolder() {
  if (process.getuid?.() !== 0) {
    console.error('This check makes a new Debian root, so run it as root.');
    process.exit(1);
  }
  process.umask(0o022);
  const folder = fs.mkdtempSync('/var/tmp/dirlight-check-');
  fs.chmodSync(folder, 0o755);
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  return folder;
}

/**
 * Its mounts are private, so none outlives it.
 * @param {string} root
 * @param {string[]} packages
 */
export function makeDebianRoot(root, packages) {
  const release = fs.readFileSync('/etc/os-release', 'utf8');
  const suite = /^ID=debian$/m.test(release) && /^VERSION_CODENAME=(.+)/m.exec(release)?.[1];
  const sources = SOURCES.find(fs.existsSync);
  const options = outputOf('apt-config', 'dump', '--no-empty')
    .split('\n')
    .filter((line) => /^Acquire::(?:Check-|https?::)/.test(line))
    .map((line) => `--aptopt=${line}`);
  if (packages.length) options.push(`--include=${packages}`);
  // Elsewhere, mmdebstrap uses Debian's own mirror.
  const target = suite && sources ? [suite, root, sources] : ['stable', root];
  console.log(`Making a Debian root with ${packages.join(', ') || 'nothing added'}.`);
  const mmdebstrap = ['mmdebstrap', '--quiet', '--variant=apt', '--mode=root'];
  run('unshare', '--mount', ...mmdebstrap, ...options, ...target);
}

/**
 * Copies this machine's Node and npm to `prefix`.
 * @param {string} prefix
 */
export function copyNode(prefix) {
  const npm = join(dirname(fs.realpathSync(outputOf('sh', '-c', 'command -v npm'))), '..');
  fs.cpSync(process.execPath, join(prefix, 'bin/node'));
  fs.cpSync(npm, join(prefix, 'lib/node_modules/npm'), { recursive: true, dereference: true });
  fs.symlinkSync('../lib/node_modules/npm/bin/npm-cli.js', join(prefix, 'bin/npm'));
}

/**
 * Runs the shell lines `prepare` outside the root, which is their $root, and then `command` inside.
 * Both have their own mounts and processes, which end with them, and a network with only loopback.
 * @param {string} root
 * @param {string[]} command
 */
export function runInRoot(root, command, { prepare = '', user = '0:0' } = {}) {
  const script = `root=$1 user=$2; shift 2
    ip link set lo up
    mount --bind "$root" "$root"
    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    ${prepare}
    exec chroot --userspec="$user" "$root" /usr/bin/env -i \
      PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$@"`;
  const apart = ['--mount', '--net', '--pid', '--fork', '--kill-child'];
  run('unshare', ...apart, 'sh', '-ec', script, 'sh', root, user, ...command);
}

/**
 * Starts the root's systemd in a network with only loopback, runs a command as a service, and shuts down.
 * @param {string} root
 * @param {string} command
 */
export function bootRoot(root, command) {
  const unit = `[Unit]
Requires=multi-user.target
After=multi-user.target
SuccessAction=exit
FailureAction=exit
[Service]
Type=oneshot
ExecStart=${command}
StandardOutput=file:/check.log
`;
  fs.writeFileSync(join(root, 'etc/systemd/system/check.service'), unit);
  const apart = ['--quiet', '--register=no', '--keep-unit', '--private-network'];
  const args = [...apart, '--directory', root, '--boot', '--', '--unit=check.service'];
  const { stdout, stderr } = spawnSync('systemd-nspawn', args, { encoding: 'utf8' });
  const log = join(root, 'check.log');
  // The messages of the boot matter only if the command never ran.
  console.log(fs.existsSync(log) ? fs.readFileSync(log, 'utf8') : stdout + stderr);
}
