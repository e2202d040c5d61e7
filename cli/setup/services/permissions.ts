// What a service may do as nginx's user.
import { spawnSync } from 'node:child_process';
import type { Config } from '../../zones/config.ts';

/** A process of its own, because `access` goes by the real user, and that change is for good. */
const PROBE = `
const [user, group, mode, paths] = JSON.parse(require('fs').readFileSync(0, 'utf8'));
try { process.setgid(group); } catch { process.setgid(65534); }
process.initgroups(user, process.getgid());
process.setuid(user);
console.log(paths.find((path) => { try { require('fs').accessSync(path, mode); } catch { return true; } }) ?? '');`;

/** The first path that nginx's user may not use so. Only root can tell, and only root can set up units. */
export function firstDenied({ worker }: Config, mode: number, paths: string[]): string | undefined {
  if (!worker || process.getuid?.() !== 0) return undefined;
  const input = JSON.stringify([worker.user, worker.group ?? worker.user, mode, paths]);
  const { stdout } = spawnSync(process.execPath, ['-e', PROBE], { input, encoding: 'utf8' });
  return stdout.replace(/\n$/, '') || undefined;
}
