// Writes a setup's files, and puts all of them back if anything fails.

import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';
import { contentOf, type Plan } from '../install/plan.ts';
import { writeWhole } from '../install/write-whole.ts';
import type { Change } from './draft.ts';
import { rewrite } from './rewrite.ts';
import { writeTogether } from './write-together.ts';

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

interface Nginx {
  /** Its main config. */
  config: string;
  /** It runs before the config is touched. Both throw if the result must not stay. */
  rehearse(): void;
  confirm(): void;
}

export function transact(
  { writes, snippets }: Plan,
  steps: Change[],
  { config, rehearse, confirm }: Nginx,
): void {
  // With a listener, Ctrl+C waits for this function, which never yields.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  // nginx's workers run as another user, and must be able to read the page.
  process.umask(0o022);
  const undo: (() => void)[] = [];
  try {
    const isUpgraded = ([path]: [string, Buffer]): boolean =>
      snippets.has(path) && existsSync(path);
    const upgraded = [...writes].filter(isUpgraded);
    // The backups of edited snippets are among these.
    for (const [path, content] of [...writes].filter((each) => !isUpgraded(each))) {
      const present = contentOf(path);
      makeFolders(dirname(path), undo);
      writeWhole(path, content);
      undo.push(() => (present ? writeWhole(path, present) : rmSync(path)));
    }
    if (upgraded.length) {
      const earlier = upgraded.map(([path]): [string, Buffer] => [path, readFileSync(path)]);
      undo.push(() => writeTogether(earlier, config));
      writeTogether(upgraded, config);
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
