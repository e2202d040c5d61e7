// What the page and the worker say to each other.
import type { Part } from '../../source/bytes/byte-source.ts';
import type { Fault } from '../../source/bytes/fault.ts';

export const PAGE_ROWS = 100;

export interface Page {
  columns: { name: string; type: string }[];
  count: number;
  /** Its first row. Past the end of the file, the last page is given. */
  start: number;
  /** Missing where they cost more than was allowed, or cannot be read. */
  rows?: string[][];
  /** The bytes that the rows may have to fetch. */
  cost: number;
  fault?: Pick<Fault, 'kind' | 'detail'>;
}

export type ToWorker =
  { kind: 'page'; start: number; allowed: number } | { kind: 'part'; id: number; part: Part };

export type FromWorker =
  | { kind: 'read'; id: number; start: number; length: number }
  | { kind: 'page'; page: Page }
  | { kind: 'fault'; fault: Pick<Fault, 'kind' | 'detail'> };
