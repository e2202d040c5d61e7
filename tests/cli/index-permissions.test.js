// Root indexes with the permissions of nginx's user.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/processes.js';
import { INDEX_NAME, indexIn, pathsIn } from '../support/search-index.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

test.skip(process.getuid() !== 0, 'only root can act as another user');

/** As Debian 13's Node. */
function withoutSeteuid() {
  const refuse = 'process.seteuid = process.setgroups = () => { throw Error("disabled"); };';
  return { NODE_OPTIONS: `--require ${join(tree({ 'a.cjs': refuse }), 'a.cjs')}` };
}

const index = (root, env) => runCli(['index', root, '--nginx-user', 'nobody'], { env });
const allow = (bits, folder) => execFileSync('setfacl', ['-m', `u:nobody:${bits}`, folder]);

for (const [node, envOf] of [
  ['that can change its user', () => ({})],
  ['that cannot', withoutSeteuid],
])
  test(`modes and access control lists count, with a Node ${node}`, async () => {
    const root = tree({ 'open/a': '', 'closed/b': '', 'deep/denied/c': '', 'granted/d': '' });
    const outside = tree({ 'denied/e': '', 'denied/sub/f': '', 'blind/g': '' });
    for (const name of ['closed', 'granted']) chmodSync(join(root, name), 0o700);
    allow('rx', join(root, 'granted'));
    allow('0', join(root, 'deep/denied'));
    allow('0', join(outside, 'denied'));
    allow('x', join(outside, 'blind'));
    for (const target of ['denied/e', 'denied/sub', 'blind/g', 'blind'])
      symlinkSync(join(outside, target), join(root, `to-${target.split('/').at(-1)}`));
    const latin1 = (path) => Buffer.from(`${outside}/caf\xe9 "{}"${path}`, 'latin1');
    mkdirSync(latin1(''));
    writeFileSync(latin1('/h'), '');
    symlinkSync(latin1('/h'), join(root, 'to-h'));

    const { code, output } = await index(root, envOf());
    expect([code, output]).toEqual([0, expect.stringMatching(/not readable by.*denied/s)]);
    const files = (await pathsIn(indexIn(root))).filter((path) => !path.endsWith('/'));
    expect(files).toEqual(['granted/d', 'open/a', 'to-g', 'to-h']);
  });

test('nothing is indexed if the permissions cannot be tried', async () => {
  const root = tree({ 'a.txt': '' });
  const { code, output } = await index(root, { ...withoutSeteuid(), PATH: scratch() });
  expect([code, output]).toEqual([1, expect.stringContaining('setpriv has failed too')]);
  expect(existsSync(join(root, INDEX_NAME))).toBe(false);
});
