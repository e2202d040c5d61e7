// A sweep covers all that lies below the open folder: by search indexes, and by a walk where there are none.
import type { Entry } from '../../../core/entry.ts';
import type { Quest } from '../../../core/search-index/search-zone.ts';
import type { Terrain } from '../listings/walk.ts';

export interface SearchTerrain extends Terrain {
  indexes: {
    /** False where the operator has switched them off. */
    areUsed: boolean;
    /** None is looked for above this folder. */
    root: string;
    /** The folders that are known to have one. */
    tops: string[];
    /** Hears what the server has said of a folder. */
    note(top: string, hasIndex: boolean): void;
  };
  /** Only these subfolders are swept, and not the open folder's own entries. */
  subfolders?: Entry[];
  /** The visitor is typing, so requests wait for a pause. */
  isTyped?: boolean;
  /** Nobody has asked for it. It reads only the open folder's own index, and leaves the rest `unvisited`. */
  isUnasked?: boolean;
}

export interface SweepQuest extends Quest {
  /** All that has been visited is void, as after an index was replaced. */
  restart(): void;
}
