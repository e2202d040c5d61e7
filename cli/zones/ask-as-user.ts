// What another user may do with folders, for a Node that cannot change its own user.
// `find` runs as that user, so the system decides, and access control lists count.
import { spawnSync } from 'node:child_process';
import { type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';
import { CommandError } from '../errors.ts';

type Access = 'list' | 'enter' | 'none';

const report = (access: Access): string[] => ['-printf', `%D %i ${access}\\n`];

const TESTS = [
  ...['-xdev', '-type', 'd', '('],
  ...['-executable', '-readable', ...report('list'), '-o'],
  ...['-executable', ...report('enter'), '-prune', '-o'],
  ...[...report('none'), '-prune', ')'],
];

/** xargs ends so if `find` has met a path that it cannot reach. That path is not reported. */
const FIND_WAS_REFUSED = 123;

const keyOf = (device: unknown, inode: unknown): string => `${Number(device)} ${Number(inode)}`;

export interface Answers {
  mayList(folder: Stats, path: string): boolean;
  mayReach(path: string): boolean;
}

export function askAsUser(name: string, uid: number, gids: number[]): Answers {
  const known = new Map<string, Access>();
  const asUser = [`--reuid=${uid}`, `--regid=${gids[0]}`, `--groups=${gids}`];

  function ask(folder: string, limits: string[]): void {
    // Only standard input can carry a path that is not UTF-8.
    const find = ['xargs', '-0', '-I', '{}', 'find', '-H', '{}', ...limits, ...TESTS];
    const options = { input: diskPath(folder), cwd: '/', maxBuffer: 2 ** 29 };
    const { status, stdout, stderr, error } = spawnSync('setpriv', [...asUser, ...find], options);
    if (status !== 0 && status !== FIND_WAS_REFUSED)
      throw new CommandError(
        `This Node cannot act as ${name}, and setpriv has failed too: ${error?.message ?? `${stderr}`.trim()}`,
      );
    for (const line of `${stdout}`.split('\n').filter(Boolean)) {
      const [device, inode, access] = line.split(' ');
      known.set(keyOf(device, inode), access as Access);
    }
  }

  function accessTo({ dev, ino }: Stats, folder: string, ...limits: string[]): Access {
    const key = keyOf(dev, ino);
    if (!known.has(key)) ask(folder, limits);
    return known.get(key) ?? 'none';
  }

  return {
    // One run answers for all folders below this one too.
    mayList: (stats, path) => accessTo(stats, path) === 'list',
    mayReach(path) {
      const above = dirname(path);
      return accessTo(statSync(diskPath(above)), above, '-maxdepth', '0') !== 'none';
    },
  };
}
