// A lock that no kill can leave held. Each process leaves its own mark in a folder, and then looks
// for those of others. Of two that start together, both may give up.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A process id with its start time, which a later process of that id does not share. Undefined if it has ended. */
function identityOf(pid: number): string | undefined {
  try {
    if (!existsSync('/proc/self')) return process.kill(pid, 0) ? `${pid}` : undefined;
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '').split(' ');
    return fields[0] === 'Z' ? undefined : `${pid} ${fields[19]}`;
  } catch {
    return undefined;
  }
}

export interface Marks {
  /** The paths of our mark, and of those whose process has ended. */
  own: string;
  dead: string[];
  /** The id of a process that holds the lock. Our own mark is gone then. */
  rival?: number;
}

export function markFolder(folder: string, prefix: string): Marks {
  const pathOf = (pid: number): string => join(folder, `${prefix}${identityOf(pid)}`);
  const marks: Marks = { own: pathOf(process.pid), dead: [] };
  writeFileSync(marks.own, '');
  for (const name of readdirSync(folder).filter((each) => each.startsWith(prefix))) {
    const [path, pid] = [join(folder, name), Number.parseInt(name.slice(prefix.length), 10)];
    if (path !== pathOf(pid)) marks.dead.push(path);
    else if (path !== marks.own) marks.rival = pid;
  }
  if (marks.rival) rmSync(marks.own);
  return marks;
}
