import { readdirSync } from 'node:fs';
import { CLI, launch, startCli } from '../support/processes.js';
import { standInNginx } from '../support/stand-in-nginx.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const serveArgs = () => ['serve', scratch(), '--engine', 'nginx', '--port', '0'];

async function serveWith(behaviour) {
  const [nginx, temp] = [standInNginx(behaviour), scratch()];
  const cli = launch(process.execPath, [CLI, ...serveArgs()], {
    env: { DIRLIGHT_NGINX: nginx.path, TMPDIR: temp },
  });
  const { pid, askWorker } = await cli.until(nginx.started);
  if (!behaviour.isStuck) await cli.until(() => cli.output.includes('Serving'));
  expect(await askWorker()).toBe('alive');
  return { cli, nginx, pid, askWorker, temp };
}

async function expectNothingLeft({ pid, askWorker, temp }) {
  expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  expect(await askWorker()).not.toBe('alive');
  expect(readdirSync(temp)).toEqual([]);
}

for (const [name, ignores, hasObeyed] of [
  ['repeats a signal that nginx has missed', 1, true],
  ['kills an nginx that ignores every signal, and its workers', Infinity, false],
]) {
  test(`serve ${name}`, async () => {
    const run = await serveWith({ ignores });
    run.cli.child.kill('SIGINT');
    expect([(await run.cli.ended)[0], run.nginx.hasObeyed()]).toEqual([0, hasObeyed]);
    await expectNothingLeft(run);
  });
}

test('Ctrl+C stops an nginx that is still starting', async () => {
  const run = await serveWith({ isStuck: true });
  expect([await run.cli.stop('SIGINT'), run.cli.output]).toEqual([0, '']);
  await expectNothingLeft(run);
});

test('when the master dies, serve ends its workers and fails', async () => {
  const run = await serveWith({});
  process.kill(run.pid, 'SIGKILL');
  expect((await run.cli.ended)[0]).toBe(1);
  expect(run.cli.output).toContain('nginx has stopped');
  await expectNothingLeft(run);
});

test('when serve is killed, nginx does not outlive it', async () => {
  const run = await serveWith({ ignores: Infinity });
  await run.cli.stop('SIGKILL');
  expect(await run.askWorker()).not.toBe('alive');
});

test('real nginx stops when the signal comes right after its start', async () => {
  for (let round = 0; round < 6; round++) {
    const temp = scratch();
    const server = await startCli(serveArgs(), { env: { TMPDIR: temp } });
    expect(await server.stop()).toBe(0);
    await expect(server.get('/')).rejects.toThrow('ECONNREFUSED');
    expect(readdirSync(temp)).toEqual([]);
  }
});
