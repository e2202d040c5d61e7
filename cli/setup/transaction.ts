// Writes a setup's files, and puts all of them back if anything fails.

import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';
import { contentOf } from '../install/plan.ts';
import { writeWhole } from '../install/write-whole.ts';
import type { Change } from './draft.ts';
import { rewrite } from './rewrite.ts';

/** Adds the step that removes each folder again. That fails for one that has got other files. */
function makeFolders(folder: string, undo: (() => void)[]): void {
  if (existsSync(folder)) return;
  makeFolders(dirname(folder), undo);
  mkdirSync(folder);
  undo.push(() => rmdirSync(folder));
}

/** Gives what went wrong. One failure does not stop the other steps. */
const rollBack = (steps: (() => void)[]): string[] =>
  [...steps].reverse().flatMap((step) => {
    try {
      step();
      return [];
    } catch (error) {
      return [(error as Error).message];
    }
  });

interface Checks {
  /** It runs before the config is touched. Both throw if the result must not stay. */
  rehearse(): void;
  confirm(): void;
}

export function transact(
  files: Map<string, Buffer>,
  steps: Change[],
  { rehearse, confirm }: Checks,
): void {
  // With a listener, Ctrl+C waits for this function, which never yields.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  // nginx's workers run as another user, and must be able to read the page.
  process.umask(0o022);
  const undo: (() => void)[] = [];
  try {
    for (const [path, content] of files) {
      const present = contentOf(path);
      makeFolders(dirname(path), undo);
      writeWhole(path, content);
      undo.push(() => (present ? writeWhole(path, present) : rmSync(path)));
    }
    rehearse();
    for (const { path, before, after } of steps) {
      if (!readFileSync(path).equals(encodeBytes(before)))
        throw new CommandError(`${path} has changed since it was read.`);
      undo.push(() => rewrite(path, encodeBytes(before)));
      rewrite(path, encodeBytes(after));
    }
    confirm();
  } catch (error) {
    const failures = rollBack(undo);
    const hint = codeOf(error) === 'EACCES' ? '\nRun this as root, for example with sudo.' : '';
    const outcome = failures.length
      ? `Some files could NOT be restored: ${failures.join('; ')}`
      : 'All files are restored.';
    throw new CommandError(`${(error as Error).message}${hint}\n${outcome}`);
  }
}
