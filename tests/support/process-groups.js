// Each launched program leads a process group, so that its children can be ended with it.
import { spawn } from 'node:child_process';

const leaders = new Set();
let guard;

export function signalGroup(leader, signal) {
  try {
    process.kill(-leader, signal);
  } catch (error) {
    // macOS answers EPERM for a group of zombies.
    if (!['ESRCH', 'EPERM'].includes(error.code)) throw error;
  }
}

/**
 * Ctrl+C does not reach other groups. So a shell keeps the latest list of them, and kills them when
 * its input closes, which is when this process ends in any way.
 */
function tellGuard() {
  if (!guard) {
    const script =
      'while read line; do all=$line; done; for id in $all; do kill -s KILL -- -$id; done';
    guard = spawn('sh', ['-c', script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    guard.unref();
    guard.stdin.unref();
  }
  guard.stdin.write(`${[...leaders].join(' ')}\n`);
}

/** Takes charge of a group. The function that it returns kills whatever is left of it. */
export function adoptGroup(leader) {
  leaders.add(leader);
  tellGuard();
  return () => {
    if (!leaders.delete(leader)) return;
    signalGroup(leader, 'SIGKILL');
    tellGuard();
  };
}
