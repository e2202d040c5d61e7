// Whose permissions decide what is read.
import { readFileSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';
import { askAsUser } from './ask-as-user.ts';
import type { Config } from './config.ts';

export interface Reader {
  name: string;
  /** Runs a task with this user's permissions, where this process can take them. */
  during<T>(task: () => T): T;
  /** What `during` does not check: whether the user may list a folder, and pass all folders above a real path. */
  mayList(folder: Stats, path: string): boolean;
  mayReach(path: string): boolean;
}

const [SEARCH, LIST] = [0o1, 0o5];

/** Whoever runs this command. */
export const OURSELVES: Reader = {
  name: 'this user',
  during: (task) => task(),
  mayList: () => true,
  mayReach: () => true,
};

/** `bitsOf` gives the three permission bits that apply. The folders above `reached` need no check. */
function byMode(name: string, bitsOf: (stats: Stats) => number, reached = '/'): Reader {
  const allows = (stats: Stats, wanted: number): boolean => (bitsOf(stats) & wanted) === wanted;
  function mayReach(path: string): boolean {
    const above = dirname(path);
    if (`${reached}/`.startsWith(`${above}/`) || above === '/') return true;
    return allows(statSync(diskPath(above)), SEARCH) && mayReach(above);
  }
  return { ...OURSELVES, name, mayList: (stats) => allows(stats, LIST), mayReach };
}

/** Without a config, nginx's user is not known. It is one of those who can enter the folder. */
export function anyoneWhoEnters(folder: string): Reader {
  const top = statSync(diskPath(folder));
  const isForGroup = (top.mode & 0o011) === 0o010;
  const bitsOf = ({ mode, gid }: Stats): number =>
    isForGroup && gid === top.gid ? mode >> 3 : mode & (mode >> 3);
  const reader = byMode('other users', bitsOf, folder);
  // If only its owner can enter it, nobody else can fetch its index.
  const isOwnersOnly = (stats: Stats): boolean =>
    stats.ino === top.ino && stats.dev === top.dev && !(top.mode & 0o011);
  return {
    ...reader,
    mayList: (stats, path) => isOwnersOnly(stats) || reader.mayList(stats, path),
  };
}

function tableOf(file: string): string[][] {
  try {
    return readFileSync(file, 'utf8')
      .split('\n')
      .map((line) => line.split(':'));
  } catch {
    return [];
  }
}

export function idsOf(user: string, group?: string): { uid: number; gids: number[] } | undefined {
  const [, , uid, ownGid] = tableOf('/etc/passwd').find(([name]) => name === user) ?? [];
  const groups = tableOf('/etc/group');
  const gid = groups.find(([name]) => name === (group ?? user))?.[2] ?? ownGid;
  const others = groups.filter(([, , , members]) => members?.split(',').includes(user));
  const gids = [gid, ...others.map(([, , id]) => id)].map(Number);
  return uid === undefined ? undefined : { uid: Number(uid), gids };
}

/** As root, the system itself decides, so that access control lists count too. */
function becoming(name: string, uid: number, gids: number[]): Reader {
  const posix = process as Required<typeof process>;
  function during<T>(task: () => T): T {
    const [gid, groups] = [posix.getegid(), posix.getgroups()];
    try {
      posix.setgroups(gids);
      posix.setegid(gids[0] as number);
      posix.seteuid(uid);
      return task();
    } finally {
      posix.seteuid(0);
      posix.setegid(gid);
      posix.setgroups(groups);
    }
  }
  return { ...OURSELVES, name, during };
}

/** Some builds of Node, such as Debian 13's, refuse it even to root. */
function mayChangeUser(): boolean {
  try {
    process.seteuid?.(0);
    return true;
  } catch {
    return false;
  }
}

export function readerOf(worker: Config['worker']): Reader {
  if (!worker) return OURSELVES;
  const name = `nginx's user ${worker.user}`;
  const ids = idsOf(worker.user, worker.group);
  // A user of a container or a directory service may be in any group.
  if (!ids) return byMode(name, ({ mode }) => mode & (mode >> 3));
  const { uid, gids } = ids;
  if (uid === 0 || uid === process.geteuid?.()) return { ...OURSELVES, name };
  if (process.geteuid?.() === 0)
    return mayChangeUser()
      ? becoming(name, uid, gids)
      : { ...OURSELVES, name, ...askAsUser(name, uid, gids) };
  return byMode(name, (stats) => {
    if (stats.uid === uid) return stats.mode >> 6;
    return gids.includes(stats.gid) ? stats.mode >> 3 : stats.mode;
  });
}
