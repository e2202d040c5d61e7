// A machine with `setup --manage`, whose config the operator then edits.
import { writeFileSync } from 'node:fs';
import { basic } from './http.js';
import { writerAt } from './manage.js';
import { passwordFile } from './nginx.js';
import { runCli } from './processes.js';
import { failed, machineWithSystemd, ok } from './setup-machine.js';
import { expect } from './test.js';
import { tree } from './trees.js';

export const login = (who) =>
  `auth_basic "Team"; auth_basic_user_file ${passwordFile(`${who}:pw`)};`;

export async function start(server, flags = ['--manage', '/team/'], options = {}) {
  const m = await machineWithSystemd(server, { root: tree({ 'team/a.txt': 'a' }), ...options });
  expect(await m.setup(...flags)).toMatchObject({ code: 0 });
  const writer = (who) =>
    writerAt(`http://127.0.0.1:${m.port}`, '/team-manage/', basic(`${who}:pw`));
  return {
    ...m,
    writer,
    edit(from, to) {
      expect(m.texts()[1]).toMatch(from);
      writeFileSync(m.site, m.texts()[1].replace(from, to));
    },
    doctor: () => runCli(['doctor', '--config', m.config], { env: m.env }),
    statusFor: async (who) => (await writer(who).send('GET', 'trash')).status,
  };
}

export async function expectRepair(m, cause) {
  expect(await m.doctor()).toEqual(failed(cause));
  expect(await m.setup()).toEqual(ok(/is set up/));
  expect([(await m.doctor()).code, await m.setup()]).toEqual([0, ok(/Nothing to change/)]);
}
