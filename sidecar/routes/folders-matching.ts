import { isFolder } from '../../core/entry.ts';
import { DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { Refusal } from '../refusal.ts';
import { mayHave } from '../request/authorize.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget, type Target } from '../request/gate.ts';
import { hasIndexFile } from './index-file.ts';
import { passOver } from './walk.ts';

/** The folders below `start` that a glob for each level leads to, as far as the request may list them. */
export async function foldersMatching(
  exchange: Exchange,
  start: Target,
  globs: string[],
): Promise<Target[]> {
  const { settings, folders, signal } = exchange;
  const isInZone = settings.zoneOf?.(start) ?? (() => true);
  let allowance = settings.maxLimit;

  async function* inside(above: Target, glob: string): AsyncIterable<Target> {
    const folder = await folders.open(above, signal).catch(above === start ? undefined : passOver);
    if (!folder || !glob) return;
    const rows = (
      await folder.arrange({ ...DEFAULT_ARRANGEMENT, byBytes: false, glob }, signal)
    ).slice();
    for (const { name } of (await folder.entries(rows.subarray(0, allowance + 1), signal)).filter(
      isFolder,
    )) {
      if (--allowance < 0)
        throw new Refusal(400, `The path in latest matches more than ${settings.maxLimit} folders`);
      const target = await findTarget(settings, [...above.segments, name]).catch(passOver);
      if (!target || !isInZone(target) || !(await mayHave(exchange, target))) continue;
      if (!(settings.indexHides && (await hasIndexFile(settings, target)))) yield target;
    }
  }

  let level = [start];
  for (const glob of globs) {
    const next: Target[] = [];
    for (const above of level) for await (const target of inside(above, glob)) next.push(target);
    level = next;
  }
  return level;
}
