// One run of setup at a time. The lock lies beside the main config.
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Marks, markFolder } from '../../sidecar/process-marks.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';

export interface Lock {
  /** An earlier run was killed, and may not have reloaded nginx. */
  wasInterrupted: boolean;
  /** Call it before the first write. Whoever may not take the lock can still see the plan. */
  require(): void;
  /** Notes that the work of such a run is finished. */
  settle(): void;
}

export const NO_LOCK: Lock = { wasInterrupted: false, require() {}, settle() {} };

export function takeLock(config: string): Lock {
  let marks: Marks;
  try {
    marks = markFolder(dirname(config), '.dirlight-setup-lock ');
  } catch (error) {
    const refusal = `${dirname(config)} cannot be written to (${codeOf(error)}). Run this as root, for example with sudo.`;
    return {
      ...NO_LOCK,
      require() {
        throw new CommandError(refusal);
      },
    };
  }
  const { own, dead, rival } = marks;
  if (rival)
    throw new CommandError(
      `Another "dirlight setup" is running, as process ${rival}. Nothing was changed.`,
    );
  process.on('exit', () => rmSync(own, { force: true }));
  return {
    ...NO_LOCK,
    wasInterrupted: dead.length > 0,
    settle() {
      for (const path of dead) rmSync(path, { force: true });
    },
  };
}
