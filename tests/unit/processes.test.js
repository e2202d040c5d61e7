import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { later, withOwnCleanUp } from '../support/cleanup.js';
import { clientFor, freePort } from '../support/http.js';
import { runNginx } from '../support/nginx.js';
import { launch } from '../support/processes.js';
import { standInNginx } from '../support/stand-in-nginx.js';
import { expect, test } from '../support/test.js';

async function launchStandIn(behaviour, pace) {
  const nginx = standInNginx(behaviour);
  const running = launch(nginx.path, [], { pace });
  const started = await running.until(nginx.started);
  expect(await started.askWorker()).toBe('alive');
  return { ...nginx, ...started, running };
}

test('stop repeats a signal that was missed', async () => {
  const { running, hasObeyed } = await launchStandIn({ ignores: 1 }, { repeatEvery: 50 });
  await running.stop();
  expect(hasObeyed()).toBe(true);
});

test('at its deadline, stop kills the program and its children, and fails', async () => {
  const { running, askWorker } = await launchStandIn({ ignores: Infinity }, { deadline: 200 });
  await expect(running.stop()).rejects.toThrow('did not stop');
  expect(running.child.signalCode).toBe('SIGKILL');
  expect(await askWorker()).not.toBe('alive');
});

test('stop ends the children of a program that has died', async () => {
  const { running, askWorker } = await launchStandIn({}, { deadline: 200 });
  running.child.kill('SIGKILL');
  await expect(running.stop()).rejects.toThrow('did not stop');
  expect(await askWorker()).not.toBe('alive');
});

test('what a process has launched does not outlive it', async () => {
  const nginx = standInNginx({ ignores: Infinity });
  const script = `(await import(process.argv[1])).launch(process.argv[2], [])`;
  const args = ['--input-type=module', '-e', script, join(ROOT, 'tests/support/processes.js')];
  const parent = launch(process.execPath, [...args, nginx.path]);
  const { askWorker } = await parent.until(nginx.started);
  await parent.stop('SIGKILL');
  await expect.poll(askWorker).toBe('ECONNREFUSED');
});

test('a step of the clean-up that fails does not keep the others from running', async () => {
  const undone = [];
  const work = () => {
    later(() => undone.push('first'));
    later(() => Promise.reject(new Error('stuck')));
  };
  await expect(withOwnCleanUp(work)).rejects.toThrow('stuck');
  expect(undone).toEqual(['first']);
});

test('real nginx stops right after its start, every time', { tag: '@system' }, async () => {
  for (let round = 0; round < 20; round++) {
    const port = await freePort();
    const nginx = await runNginx(`server { listen 127.0.0.1:${port}; }`);
    expect(await nginx.process.stop()).toBe(0);
    await expect(clientFor(`http://127.0.0.1:${port}`).get('/')).rejects.toThrow('ECONNREFUSED');
  }
});
