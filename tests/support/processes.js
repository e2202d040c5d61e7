import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireTool } from '../../scripts/allowed-tools.mjs';
import { ROOT } from '../../scripts/project.mjs';
import { later } from './cleanup.js';
import { clientFor } from './http.js';

export const CLI = join(ROOT, 'dist/cli.cjs');

/** Starts a program that is ended with the test. */
export function launch(command, args, options = {}) {
  if (!command.includes('/')) requireTool(command);
  const child = spawn(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
    env: { ...process.env, ...options.env },
  });
  const running = { child, output: '', isOver: false };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk) => {
      running.output += chunk;
    });
  }
  running.ended = once(child, 'close').finally(() => {
    running.isOver = true;
  });
  running.stop = async (signal = 'SIGTERM') => {
    if (options.detached && !running.isOver) process.kill(-child.pid, signal);
    else child.kill(signal);
    return (await running.ended)[0];
  };
  /** Waits until `probe` gives something, and fails with the output if the program ends first. */
  running.until = async (probe) => {
    for (;;) {
      const found = await probe();
      if (found) return found;
      if (running.isOver) throw new Error(`${command} ended early:\n${running.output}`);
      await Promise.race([sleep(10), running.ended]);
    }
  };
  later(() => running.stop());
  return running;
}

export async function runToEnd(command, args, options) {
  const running = launch(command, args, options);
  const [code] = await running.ended;
  return { code, output: running.output };
}

export const runCli = (args, options) => runToEnd(process.execPath, [CLI, ...args], options);

/** Starts a server that prints its URL, and adds a client for it. */
export async function startServer(command, args, options) {
  const running = launch(command, args, options);
  const [origin] = await running.until(() =>
    /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(running.output),
  );
  return Object.assign(running, clientFor(origin));
}

export const startCli = (args, options) => startServer(process.execPath, [CLI, ...args], options);
