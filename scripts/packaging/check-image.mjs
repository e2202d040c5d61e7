// `npm run check:image`: builds the unchanged Dockerfile on stand-ins for its base images, and runs
// the image in each way that the manual describes. It pulls no image and needs no daemon.
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';
import { run } from '../tools/prerequisites.mjs';
import { HERE, outputOf, runInRoot, workFolder } from './debian-root.mjs';
import { makeNginxRoot, makeNodeRoot } from './stand-ins.mjs';

const work = workFolder();
// In a store of its own, no stand-in can be taken for the real image later.
const STORE = [`--root=${work}/store`, `--runroot=${work}/run`, '--storage-driver=vfs'];
/** @type {(...args: string[]) => string} */
const buildah = (...args) => outputOf('unshare', '--mount', 'buildah', ...STORE, ...args);

/** @type {Record<string, (root: string) => string[]>} */
const STAND_INS = { node: makeNodeRoot, nginx: makeNginxRoot };
const dockerfile = fs.readFileSync(join(ROOT, 'Dockerfile'), 'utf8');
for (const [, name = '', tag] of dockerfile.matchAll(/^FROM ([^:\s]+):(\S+)/gm)) {
  assert(STAND_INS[name], `stand-ins.mjs has no stand-in for ${name}`);
  const container = buildah('from', '--format=docker', 'scratch');
  const config = STAND_INS[name](buildah('mount', container));
  buildah(
    'config',
    '--env=PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
    ...config,
    container,
  );
  buildah('commit', '-q', '--rm', '--format=docker', container, `docker.io/library/${name}:${tag}`);
}

// The OCI format has no health check.
const BUILD = ['bud', '--isolation=chroot', '--pull-never', '--format=docker', '-t', 'dirlight'];
run('unshare', '--mount', 'buildah', ...STORE, ...BUILD, ROOT);
/**
 * @typedef {object} ImageConfig
 * @property {Record<string, unknown>} ExposedPorts
 * @property {{ Test: string[] }} Healthcheck
 * @property {string} [User]
 * @property {string} StopSignal
 * @property {string[]} Entrypoint
 * @property {string[]} Cmd
 */

/** @type {{ config: ImageConfig }} */
const { config } = JSON.parse(buildah('inspect', '--type=image', 'dirlight')).Docker;
assert.deepEqual(Object.keys(config.ExposedPorts), ['80/tcp']);
assert.equal(config.Healthcheck.Test[0], 'CMD-SHELL');

// As Docker does, this lets any user listen on port 80, and gives a tmpfs the mode of its folder.
const ANY_PORT = 'echo 0 > "$root/proc/sys/net/ipv4/ip_unprivileged_port_start"';
const READ_ONLY = `mount -o remount,bind,ro "$root"
  mode=$(chroot "$root" /usr/bin/stat -c %a /var/cache/nginx)
  mount -t tmpfs -o "mode=$mode" tmpfs "$root/var/cache/nginx"`;

const WAYS = [
  { title: 'With no option', user: config.User || '0:0' },
  { title: 'As user 101', user: '101:101' },
  { title: 'As user 101, read-only', user: '101:101', isReadOnly: true },
  { title: 'As an unknown user, read-only', user: '12345:12345', isReadOnly: true },
];
for (const { title, user, isReadOnly = false } of WAYS) {
  console.log(`\n${title}:`);
  const container = buildah('from', '--pull-never', 'dirlight');
  const root = buildah('mount', container);
  fs.cpSync(HERE, join(root, 'check'), { recursive: true });
  fs.mkdirSync(join(root, 'check/logs'));
  fs.writeFileSync(join(root, 'srv/files/hello.txt'), 'hello');
  fs.writeFileSync(join(root, 'srv/files/.env'), 'secret');
  fs.writeFileSync(join(root, 'usr/share/nginx/html/_autoindex/_autoindex-config.js'), '// Mine');
  const prepare = [
    ANY_PORT,
    isReadOnly ? READ_ONLY : '',
    'mount -t tmpfs tmpfs "$root/check/logs"',
  ];
  const command = [
    `READ_ONLY=${isReadOnly}`,
    `HEALTH=${config.Healthcheck.Test[1]}`,
    `STOP=${config.StopSignal}`,
    ...['bash', '/check/image-steps.sh', ...config.Entrypoint, ...config.Cmd],
  ];
  runInRoot(root, command, { prepare: prepare.join('\n'), user });
  buildah('rm', container);
}
