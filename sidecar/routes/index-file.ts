import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { diskPath } from '../disk.ts';
import type { Settings } from '../options.ts';
import { codeOf } from '../refusal.ts';
import { mayHave } from '../request/authorize.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget, type Target } from '../request/gate.ts';

/** The first index file of a folder that this request may have. */
export async function findIndexFile(
  exchange: Exchange,
  { segments }: Target,
): Promise<Target | undefined> {
  for (const name of exchange.settings.index) {
    const path = [...segments, ...name.split('/')];
    const file = await findTarget(exchange.settings, path).catch(() => undefined);
    if (file?.stats.isFile() && (await mayHave(exchange, file))) return file;
  }
  return undefined;
}

/** Whether a folder has one at all, or may have one that cannot be seen. */
export async function hasIndexFile({ index }: Settings, { real }: Target): Promise<boolean> {
  const exists = (name: string): Promise<boolean> =>
    stat(diskPath(join(real, name))).then(
      () => true,
      (error: unknown) => !['ENOENT', 'ENOTDIR'].includes(codeOf(error)),
    );
  return (await Promise.all(index.map(exists))).includes(true);
}
