// The nginx servers that run on this machine, as Linux lists them.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

export interface Master {
  pid: string;
  /** What its `-c` names. Without one, it has the default config. */
  config?: string;
  /** Its `-p`, `-g` and `-e`, which a test or a reload must repeat. */
  options: string[];
}

/** nginx joins its arguments by spaces, as in "nginx: master process nginx -g daemon on;". */
function parseTitle(title: string): Omit<Master, 'pid'> | undefined {
  if (!title.startsWith('nginx: master process ')) return undefined;
  const parts = title
    .replaceAll('\0', ' ')
    .trimEnd()
    .split(/ (?=-[cpge] )/)
    .slice(1);
  const given = new Map(parts.map((part) => [part.slice(0, 2), part.slice(3)]));
  const config = given.get('-c');
  given.delete('-c');
  return { config: config && resolve(given.get('-p') ?? '/', config), options: [...given].flat() };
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
  const master = parseTitle(readProc(`${pid}/cmdline`));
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
