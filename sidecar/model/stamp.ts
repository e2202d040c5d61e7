import type { BigIntStats } from 'node:fs';

/** How long two changes may share one time stamp: a clock tick, or two seconds on old file systems. */
const FINE_TICK = 20;
const COARSE_TICK = 2000;

/** A folder's state at one moment. */
export interface Stamp {
  /** Changes when an entry is added, removed or renamed. Unlike mtime, ctime cannot be set back. */
  version: string;
  /** For so many more milliseconds, another change might not alter the version. */
  unsureFor: number;
}

export function stampOf({ ino, mtimeNs, ctimeNs, ctimeMs }: BigIntStats): Stamp {
  const tick = ctimeNs % 1_000_000_000n ? FINE_TICK : COARSE_TICK;
  return {
    version: `${ino}-${mtimeNs}-${ctimeNs}`,
    unsureFor: Math.max(tick - Math.abs(Date.now() - Number(ctimeMs)), 0),
  };
}
