import type { Entry } from '../../../core/entry.ts';

/** The entries to show, in order. Views read these and never learn where they came from. */
export interface Rows {
  length: number;
  /** How many there would be without the filter. */
  all: number;
  folders: number;
  /** Unknown while the sidecar pages the folder. */
  bytes?: number;
  /** Entries that features look for by name, hidden or not; see COMPANION_NAME. */
  companions: Entry[];
  /** Undefined for a row that has not arrived yet. */
  at(index: number): Entry | undefined;
  /** -1 for a name that is not among the rows at hand. */
  indexOf(name: string): number;
  /** Where not all rows are at hand: as `indexOf`, but among all. */
  find?(name: string): Promise<number>;
  /** The rows from `start` up to `end`, once they have arrived. */
  load(start: number, end: number): Promise<Entry[]>;
}
