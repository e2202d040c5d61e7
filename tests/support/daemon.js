import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { later } from './cleanup.js';
import { adoptGroup, signalGroup } from './process-groups.js';
import { NGINX_PACE, signalUntil } from './signal-until.js';

/** Ends an nginx daemon with the test. It leads its own group, and removes its pid file last. */
export function adoptDaemon(pidFile) {
  const leader = Number(readFileSync(pidFile, 'utf8'));
  if (!(leader > 1)) throw new Error(`${pidFile} holds no process id.`);
  const killRest = adoptGroup(leader);
  later(async () => {
    let isWaiting = true;
    const removed = async () => {
      while (isWaiting && existsSync(pidFile)) await sleep(10);
    };
    const isInTime = await signalUntil(removed(), () => signalGroup(leader, 'SIGTERM'), NGINX_PACE);
    isWaiting = false;
    killRest();
    if (!isInTime) throw new Error('The daemon did not stop in time, and was killed.');
  });
}
