// Collects the names that change in a folder. Here, no flood of events holds up the app, and the
// kernel's queue is ours alone, so that its overflow can be told from the number of events.
import {
  type BigIntStats,
  type FSWatcher,
  readFileSync,
  statfsSync,
  statSync,
  watch,
} from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { diskPath } from '../disk.ts';
import { decodeRaw, type RawName } from '../model/names.ts';
import { type Stamp, stampOf } from '../model/stamp.ts';
import { type FolderAddress, hidesName } from '../policy.ts';

/** Linux reports every change on these. On NFS, SMB or FUSE it reports only this machine's. */
const LOCAL_FILE_SYSTEMS = Object.values({
  ext: 0xef53,
  xfs: 0x58465342,
  btrfs: 0x9123683e,
  zfs: 0x2fc12fc1,
  f2fs: 0xf2f52010,
  bcachefs: 0xca451a4e,
  tmpfs: 0x01021994,
  overlay: 0x794c7630,
});

/** The kernel stamps a folder first, and queues the event a moment later. */
const EVENT_MILLISECONDS = 100;
/** The kernel ends a watch, at an unmount say, with two events in a row about the folder itself. */
const FAREWELL_MILLISECONDS = 1000;
const ITSELF = '.';

export interface Changes {
  names: RawName[];
  stamp: Stamp;
}

interface Watch {
  watcher: FSWatcher;
  address: FolderAddress;
  maxNames: number;
  names: Set<RawName>;
  stats: BigIntStats;
  /** An event has come since `stats` were read. */
  hasHeard: boolean;
  /** When the last event came, if it was about the folder itself. */
  itselfAt?: number;
}

const watches = new Map<number, Watch>();
let queueLength = 0;
let eventsInTurn = 0;

const pathOf = ({ real }: FolderAddress): string | Buffer => diskPath(`${real}/${ITSELF}`);
const identityOf = ({ dev, ino, mode, uid, gid }: BigIntStats): string =>
  `${[dev, ino, mode, uid, gid]}`;

export function unwatchFolder({ id }: { id: number }): undefined {
  watches.get(id)?.watcher.close();
  watches.delete(id);
}

/** Node drops the kernel's notice of an overflow, but reads the full queue in one turn. */
function countEvent(): void {
  if (!eventsInTurn++) {
    setImmediate(() => {
      eventsInTurn = 0;
    });
  }
  if (eventsInTurn >= queueLength / 2) for (const id of watches.keys()) unwatchFolder({ id });
}

function hear(id: number, name: RawName | null): void {
  countEvent();
  const watch = watches.get(id);
  if (!watch) return;
  const { address, names, itselfAt } = watch;
  watch.hasHeard = true;
  watch.itselfAt = name === ITSELF ? performance.now() : undefined;
  if (name && name !== ITSELF && !hidesName(address.policy, address.segments, decodeRaw(name)))
    names.add(name);
  const isFarewell =
    itselfAt && watch.itselfAt && watch.itselfAt - itselfAt < FAREWELL_MILLISECONDS;
  if (!name || isFarewell || names.size > watch.maxNames) unwatchFolder({ id });
}

/** Returns whether every change from now on will be heard of, or known to be missed. */
export function watchFolder(input: {
  id: number;
  address: FolderAddress;
  maxNames: number;
}): boolean {
  const { id, address, maxNames } = input;
  const path = pathOf(address);
  try {
    if (process.platform !== 'linux') return false;
    if (!LOCAL_FILE_SYSTEMS.includes(statfsSync(path).type >>> 0)) return false;
    queueLength ||= Number(readFileSync('/proc/sys/fs/inotify/max_queued_events', 'utf8'));
    const stats = statSync(path, { bigint: true });
    const watcher = watch(path, 'latin1', (_, name) => hear(id, name));
    watcher.on('error', () => unwatchFolder({ id }));
    watches.set(id, { watcher, address, maxNames, names: new Set(), stats, hasHeard: false });
    return true;
  } catch {
    // The system has no watch left to give, or the folder has gone. A read will do, or tell.
    return false;
  }
}

/** The names that have changed since the last call, or undefined where some may have been missed. */
export async function takeChanges(input: {
  id: number;
  maxNames: number;
}): Promise<Changes | undefined> {
  // Between two turns, all events that were queued before the first are read.
  await nextTurn();
  await nextTurn();
  for (let waited = 0; waited < EVENT_MILLISECONDS; waited++) {
    const watch = watches.get(input.id);
    const stats = watch && statSync(pathOf(watch.address), { bigint: true, throwIfNoEntry: false });
    if (!stats || identityOf(stats) !== identityOf(watch.stats)) break;
    const stamp = stampOf(stats);
    if (watch.hasHeard || stamp.version === stampOf(watch.stats).version) {
      const names = [...watch.names];
      Object.assign(watch, { names: new Set(), stats, hasHeard: false, maxNames: input.maxNames });
      return { names, stamp };
    }
    await sleep(1);
  }
  return unwatchFolder(input);
}
