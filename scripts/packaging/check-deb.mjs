// `npm run check:deb`: runs lintian, and then installs, upgrades and purges the .deb in a new root.
// Then it boots another, to try setup's services under systemd and the command on Debian's Node.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { run } from '../tools/prerequisites.mjs';
import { buildDeb } from './build-deb.mjs';
import { bootRoot, copyNode, HERE, makeDebianRoot, runInRoot, workFolder } from './debian-root.mjs';

const work = workFolder();
const deb = await buildDeb(work);
run('lintian', '--allow-root', '--fail-on', 'error', deb);
console.log('ok      lintian finds no error');

const root = join(work, 'root');
makeDebianRoot(root, ['nginx', 'curl']);
fs.cpSync(HERE, join(root, 'check'), { recursive: true });
fs.cpSync(deb, join(root, 'check/dirlight.deb'));
// It is off the PATH until the steps ask for it.
copyNode(join(root, 'opt/node'));
runInRoot(root, ['bash', '/check/deb-steps.sh']);

const booted = join(work, 'booted');
makeDebianRoot(booted, ['nginx', 'curl', 'systemd', 'nodejs']);
for (const name of ['check', 'opt/node']) fs.renameSync(join(root, name), join(booted, name));
bootRoot(booted, 'bash /check/task-steps.sh');
if (!fs.existsSync(join(booted, 'check/passed'))) process.exit(1);
