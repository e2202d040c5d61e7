import { type Entry, isFolder } from '../../core/entry.ts';
import type { Row } from '../formats/formats.ts';
import { BY_BYTES } from '../model/ordering.ts';
import { refusalFor } from '../refusal.ts';
import { mayHave } from '../request/authorize.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget, type Target } from '../request/gate.ts';
import { hasIndexFile } from './index-file.ts';

const BATCH = 1000;

/** A missing or unreadable entry is passed over; any other error ends the walk. */
export function passOver(error: unknown): undefined {
  if (![403, 404].includes(refusalFor(error)?.status ?? 0)) throw error;
}

/** One walk: the entries that the request may see, in batches, depth first. */
export class Walk {
  /** Which limit or border cut the result short. */
  truncated?: string;
  /** Folders that could not be read, or that an index file hides. */
  unreadable = 0;
  private visited = 0;
  private readonly exchange: Exchange;
  private readonly depth?: number;
  private readonly isInZone: (folder: Target) => boolean;

  constructor(exchange: Exchange, start: Target) {
    this.isInZone = exchange.settings.zoneOf?.(start) ?? (() => true);
    this.exchange = exchange;
    this.depth = exchange.query.whole('depth', 1, exchange.settings.maxDepth);
  }

  /** Where an entry leads, if the request may see it. Only folders and the hook need to know. */
  private async admit(above: Target, entry: Entry): Promise<Target | boolean> {
    const { settings, signal } = this.exchange;
    signal.throwIfAborted();
    if (!isFolder(entry) && !settings.authorize) return true;
    const target = await findTarget(settings, [...above.segments, entry.name]).catch(passOver);
    return target && (await mayHave(this.exchange, target)) ? target : false;
  }

  /** `chain` is the way from the walk's start down to the folder to read. */
  async *below(chain: Target[], prefix = ''): AsyncIterable<Row[]> {
    const { folders, settings, signal } = this.exchange;
    const target = chain.at(-1) as Target;
    const isHidden = settings.indexHides && (await hasIndexFile(settings, target));
    const folder =
      !isHidden && (await folders.open(target, signal).catch(prefix ? passOver : undefined));
    if (!folder) {
      this.unreadable++;
      return;
    }

    const all = (await folder.arrange(BY_BYTES, signal)).slice();
    for (let start = 0; start < all.length; start += BATCH) {
      const wanted = Math.min(BATCH, all.length - start);
      const allowed = Math.min(wanted, settings.maxEntries - this.visited);
      this.visited += allowed;
      const rows: Row[] = [];
      const inner: [Target, string][] = [];
      for (const entry of await folder.entries(all.subarray(start, start + allowed), signal)) {
        const admitted = await this.admit(target, entry);
        if (admitted) rows.push({ ...entry, path: prefix + entry.name });
        if (isFolder(entry) && typeof admitted === 'object')
          inner.push([admitted, `${prefix}${entry.name}/`]);
      }
      yield rows;
      for (const [child, path] of inner)
        if (this.mayEnter(chain, child)) yield* this.below([...chain, child], path);
      if (allowed < wanted) return this.cut(`more than ${settings.maxEntries} entries`);
    }
  }

  private mayEnter(chain: Target[], child: Target): boolean {
    const { maxDepth, maxEntries } = this.exchange.settings;
    const isLoop = chain.some(
      ({ real }) => real === child.real || real.startsWith(`${child.real}/`),
    );
    if (isLoop || chain.length === this.depth) return false;
    if (!this.isInZone(child)) this.cut('folders that nginx does not list by the same rules');
    else if (chain.length >= maxDepth) this.cut(`more than ${maxDepth} levels`);
    else if (this.visited >= maxEntries) this.cut(`more than ${maxEntries} entries`);
    else return true;
    return false;
  }

  private cut(reason: string): void {
    this.truncated ??= reason;
  }
}
