// What a search keeps of all that a sweep comes to.
import type { Entry } from '../../../core/entry.ts';
import { fold } from '../../../core/filter.ts';
import { parseHttpDate } from '../../../core/http-date.ts';
import { compareUnits } from '../../../core/order.ts';
import { compileSearch, literalsOf } from '../../../core/search.ts';
import type { Quest } from '../../../core/search-index/search-zone.ts';
import type { Found } from '../../source/listings/found-rows.ts';

export const MAX_RESULTS = 1000;
export const MAX_RECENT = 200;

export interface Collector extends Pick<Quest, 'literals' | 'since' | 'wants'> {
  /** Gives false where there was no room for it, and for none that may follow. */
  add(entry: Found): boolean;
  /** Another array after each change. */
  found(): Found[];
}

export function matching(wanted: string): Collector {
  const matches = compileSearch(wanted, false);
  const byPath = new Map<string, Found>();
  let found: Found[] | undefined;
  return {
    literals: literalsOf(wanted),
    wants: (name) => Boolean(matches(fold(name))),
    add(entry) {
      if (byPath.size >= MAX_RESULTS && !byPath.has(entry.name)) return false;
      byPath.set(entry.name, entry);
      found = undefined;
      return true;
    },
    found() {
      found ??= [...byPath.values()];
      return found;
    },
  };
}

const secondsOf = ({ mtime }: Entry): number => parseHttpDate(mtime) / 1000;

export function newest(): Collector {
  const added: Found[] = [];
  let kept: Found[] = [];
  let floor = 0;
  function found(): Found[] {
    if (!added.length) return kept;
    kept = kept
      .concat(added.splice(0))
      .sort((a, b) => secondsOf(b) - secondsOf(a) || compareUnits(a.name, b.name))
      .slice(0, MAX_RECENT);
    const last = kept[MAX_RECENT - 1];
    floor = last ? secondsOf(last) : 0;
    return kept;
  }
  return {
    since: () => floor,
    wants: () => true,
    add(entry) {
      if (entry.type === 'file' && secondsOf(entry) >= floor && added.push(entry) >= MAX_RECENT)
        found();
      return true;
    },
    found,
  };
}
