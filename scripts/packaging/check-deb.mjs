// `npm run check:deb`: runs lintian, and then installs, upgrades and purges the .deb in a new root.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { run } from '../tools/prerequisites.mjs';
import { buildDeb } from './build-deb.mjs';
import { copyNode, HERE, makeDebianRoot, runInRoot, workFolder } from './debian-root.mjs';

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
