// A new index takes the place of the old one whole, or not at all.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';

export interface Replacement {
  /** The new index, and a file without a name for the writer's own use. */
  target: number;
  scratch: number;
  commit(): void;
  /** Removes whatever was not committed. */
  close(): void;
}

/** After so long, the process id in a draft's name may be that of another program. */
const MAX_RUN_MILLISECONDS = 12 * 3_600_000;

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes the drafts of runs that were killed. Of two that run, the later one gives way. */
function settleWithOthers(file: string, own: string): void {
  const start = `${basename(file)}.`;
  for (const name of fs.readdirSync(diskPath(dirname(file)))) {
    const draft = name.startsWith(start) && /^(\d+)-(\d+)-\w+\.tmp$/.exec(name.slice(start.length));
    if (!draft || name === own) continue;
    const [time, pid] = draft.slice(1).map(Number) as [number, number];
    if (!isRunning(pid) || Date.now() - time > MAX_RUN_MILLISECONDS)
      fs.rmSync(diskPath(join(dirname(file), name)), { force: true });
    else if (name < own)
      throw new CommandError(`another run of dirlight index (process ${pid}) is writing it`);
  }
}

/** Until the commit, nobody can guess the draft's name, and only we can read it. */
export function beginReplacement(file: string): Replacement {
  const pathOf = (): string =>
    `${file}.${Date.now()}-${process.pid}-${randomBytes(12).toString('hex')}.tmp`;
  const [draft, unnamed] = [pathOf(), pathOf()];
  const opened: number[] = [];
  function create(path: string): number {
    opened.push(fs.openSync(diskPath(path), 'wx+', 0o600));
    return opened.at(-1) as number;
  }
  function close(): void {
    for (const each of opened.splice(0)) fs.closeSync(each);
    fs.rmSync(diskPath(draft), { force: true });
  }
  try {
    const target = create(draft);
    settleWithOthers(file, basename(draft));
    const scratch = create(unnamed);
    fs.rmSync(diskPath(unnamed), { force: true });
    const commit = (): void => {
      fs.fchmodSync(target, 0o644);
      fs.fsyncSync(target);
      fs.renameSync(diskPath(draft), diskPath(file));
    };
    return { target, scratch, commit, close };
  } catch (error) {
    if (opened.length) close();
    throw error;
  }
}
