import type { FolderAddress } from '../policy.ts';
import type { Changes } from '../worker/watch-folder.ts';
import { watchingThread } from './threads.ts';

/** Past one change in twenty entries, reading the folder again is as quick. */
export const worthCatchingUp = (entries: number): number => Math.max(1000, entries / 20);

/** While a folder is read its size is unknown, and a large one takes many changes' time. */
const CHANGES_DURING_READ = 20_000;

let watches = 0;

function unwatch(id: number): void {
  // This fails only if the thread has ended, and its watches with it.
  watchingThread()
    .run('unwatchFolder', { id })
    .catch(() => {});
}

/** A middleware has no `close`, so its watches end when the app lets go of it. */
const forgotten = new FinalizationRegistry(unwatch);

/** This thread's end of a watch in worker/watch-folder.ts. */
export class FolderWatch {
  private readonly id = watches++;

  /** Undefined where the system does not report every change. */
  static async start(address: FolderAddress): Promise<FolderWatch | undefined> {
    const watch = new FolderWatch();
    const input = { id: watch.id, address, maxNames: CHANGES_DURING_READ };
    if (!(await watchingThread().run('watchFolder', input))) return undefined;
    forgotten.register(watch, watch.id, watch);
    return watch;
  }

  /** The changes since the last call, or undefined where some may have been missed. */
  take(entries: number): Promise<Changes | undefined> {
    return watchingThread().run('takeChanges', { id: this.id, maxNames: worthCatchingUp(entries) });
  }

  close(): void {
    if (forgotten.unregister(this)) unwatch(this.id);
  }
}
