import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** nginx can miss a signal that comes just after it has written its pid file. */
const REPEAT_MILLISECONDS = 100;
const DEADLINE_MILLISECONDS = 3000;

export interface ProcessGroup {
  /** Resolves once the program has ended, for any reason, and its children with it. */
  ended: Promise<void>;
  /** Asks the program to end, and kills it at the deadline. */
  stop(): Promise<void>;
}

function killGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // No process of the group is left.
  }
}

/**
 * Kills the group if this process dies without stopping it, as by SIGKILL: the shell reads from a
 * pipe that closes with us. Returns a function that calls this off.
 */
function killWithUs(leader: number): () => void {
  const guard = spawn('/bin/sh', ['-c', `read line; kill -s KILL -- -${leader}`], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // A system without a shell goes without the guard.
  guard.on('error', () => {});
  return () => void guard.kill('SIGKILL');
}

/** Runs a program in a process group of its own, where its children can be found after its death. */
export async function startGroup(command: string, args: string[]): Promise<ProcessGroup> {
  const child = spawn(command, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  await once(child, 'spawn');
  const leader = child.pid as number;
  const dismissGuard = killWithUs(leader);
  // The children inherit this pipe, so it closes when the last of them has ended.
  const closed = once(child.stdout.resume(), 'close');
  const ended = once(child, 'exit').then(async () => {
    killGroup(leader);
    dismissGuard();
    await Promise.race([closed, sleep(DEADLINE_MILLISECONDS, undefined, { ref: false })]);
    child.stdout.destroy();
  });
  return {
    ended,
    async stop() {
      child.kill('SIGTERM');
      const repeat = setInterval(() => child.kill('SIGTERM'), REPEAT_MILLISECONDS);
      const deadline = setTimeout(() => child.kill('SIGKILL'), DEADLINE_MILLISECONDS);
      await ended;
      clearInterval(repeat);
      clearTimeout(deadline);
    },
  };
}
