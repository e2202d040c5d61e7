// The nginx servers that run on this machine, as Linux lists them.
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

export interface Master {
  pid: string;
  /** What its `-c` and `-p` name. The prefix is absolute. */
  config?: string;
  prefix?: string;
  /** Its `-p`, `-g` and `-e`, which a test or a reload must repeat. */
  options: string[];
}

/** nginx joins its arguments by spaces, as in "nginx: master process nginx -g daemon on;". */
function parseTitle(pid: string): Omit<Master, 'pid'> | undefined {
  const title = readProc(`${pid}/cmdline`);
  if (!title.startsWith('nginx: master process ')) return undefined;
  const parts = title
    .replaceAll('\0', ' ')
    .trimEnd()
    .split(/ (?=-[cpge] )/)
    .slice(1);
  const given = new Map(parts.map((part) => [part.slice(0, 2), part.slice(3)]));
  const config = given.get('-c');
  given.delete('-c');
  const prefix = given.has('-p')
    ? resolve(workingFolderOf(pid), given.get('-p') as string)
    : undefined;
  if (prefix) given.set('-p', prefix);
  return { config, prefix, options: [...given].flat() };
}

function workingFolderOf(pid: string): string {
  try {
    return readlinkSync(`/proc/${pid}/cwd`);
  } catch {
    return '/';
  }
}

/** Empty for a process that has ended meanwhile. */
function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

function masterAt(pid: string): Master | undefined {
  const master = parseTitle(pid);
  // Any user can give a process this title.
  const owner = master && statSync(`/proc/${pid}`, { throwIfNoEntry: false })?.uid;
  return master && (owner === 0 || owner === process.getuid?.()) ? { ...master, pid } : undefined;
}

/** The process ids of the workers that still accept connections. */
export const workersOf = ({ pid }: Master): string[] =>
  readProc(`${pid}/task/${pid}/children`)
    .split(' ')
    .filter((child) => child && /^nginx: worker process\s*\0/.test(readProc(`${child}/cmdline`)));

export function runningMasters(): Master[] {
  const pids = process.platform === 'linux' ? readdirSync('/proc') : [];
  return pids.filter((name) => /^\d+$/.test(name)).flatMap((pid) => masterAt(pid) ?? []);
}

/** In hundredths of a second since the machine has started. */
const startTickOf = (pid: string | number): number =>
  Number(readProc(`${pid}/stat`).replace(/.*\) /s, '').split(' ')[19]);

/** When it last read its config, in ms since 1970, and some 20 ms off. Infinity if that is unknown. */
export function loadedAt(master: Master): number {
  const ticksBeforeUs = workersOf(master).map((pid) => startTickOf(process.pid) - startTickOf(pid));
  return (
    Date.now() - 1000 * process.uptime() - 10 * Math.max(...ticksBeforeUs.filter(Number.isFinite))
  );
}
