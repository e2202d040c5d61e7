// Writes a setup's files, and puts all of them back if anything fails.
import {
  closeSync,
  fsyncSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';
import { contentOf } from '../install/plan.ts';
import { writeWhole } from '../install/write-whole.ts';
import type { Change } from './draft.ts';

/** In the same file, so that its owner, mode, links, ACL and SELinux label stay. */
function writeInPlace(path: string, content: Uint8Array): void {
  if (readFileSync(path).equals(content)) return;
  const file = openSync(path, 'r+');
  try {
    writeFileSync(file, content);
    ftruncateSync(file, content.length);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Gives what went wrong. One failure does not stop the other steps. */
const rollBack = (steps: (() => void)[]): string[] =>
  steps.toReversed().flatMap((step) => {
    try {
      step();
      return [];
    } catch (error) {
      return [(error as Error).message];
    }
  });

/** `confirm` runs once all is written, and throws if the result must not stay. */
export function transact(files: Map<string, Buffer>, changes: Change[], confirm: () => void): void {
  // With a listener, Ctrl+C waits for this function, which never yields.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  // nginx's workers run as another user, and must be able to read the page.
  process.umask(0o022);
  const undo: (() => void)[] = [];
  try {
    for (const [path, content] of files) {
      const [present, created] = [contentOf(path), mkdirSync(dirname(path), { recursive: true })];
      if (created) undo.push(() => rmSync(created, { recursive: true }));
      writeWhole(path, content);
      undo.push(() => (present ? writeWhole(path, present) : rmSync(path)));
    }
    for (const { path, before, after } of changes) {
      if (!readFileSync(path).equals(encodeBytes(before)))
        throw new CommandError(`${path} has changed since it was read.`);
      undo.push(() => writeInPlace(path, encodeBytes(before)));
      writeInPlace(path, encodeBytes(after));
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
