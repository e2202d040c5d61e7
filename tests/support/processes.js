import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/project.mjs';
import { requireTool } from '../../scripts/test/allowed-tools.mjs';
import { later } from './cleanup.js';
import { clientFor } from './http.js';
import { adoptGroup, signalGroup } from './process-groups.js';
import { signalUntil } from './signal-until.js';

/** delete-each.js names another folder of snippets, which has its own command beside it. */
export const CLI = join(process.env.DIRLIGHT_SNIPPETS ?? join(ROOT, 'nginx'), '../dist/cli.cjs');

/**
 * Starts a program that is ended with the test, along with its children. The options are those of
 * `spawn`, and `pace` for `signalUntil`. With `detached`, `stop` signals the children too, as a
 * terminal does at Ctrl+C.
 */
export function launch(command, args, { pace, ...options } = {}) {
  if (!command.includes('/')) requireTool(command);
  const child = spawn(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
    env: { ...process.env, ...options.env },
    detached: true,
  });
  const killRest = child.pid ? adoptGroup(child.pid) : () => {};
  const running = { child, output: '', isOver: false };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (chunk) => {
      running.output += chunk;
    });
  }
  running.ended = once(child, 'close').finally(() => {
    running.isOver = true;
    killRest();
  });
  /** Gives the exit code. A program that has to be killed at the deadline fails the test. */
  running.stop = async (signal = 'SIGTERM') => {
    const send = () => {
      const hasExited = child.exitCode !== null || child.signalCode !== null;
      if (options.detached || hasExited) signalGroup(child.pid, signal);
      else child.kill(signal);
    };
    if (running.isOver || !child.pid || (await signalUntil(running.ended, send, pace)))
      return (await running.ended)[0];
    killRest();
    // A process that has left the group could hold the pipes open for ever.
    const release = setTimeout(() => child.stdio.map((stream) => stream?.destroy()), 2000);
    await running.ended;
    clearTimeout(release);
    throw new Error(`${command} did not stop at ${signal}, and was killed:\n${running.output}`);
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
