// What the page and a worker say to each other. A function among a call's arguments stays in the
// page, and the worker calls it back by its number.
import type { Fault } from '../bytes/fault.ts';

/** What a worker offers. Arguments and results must be such as `postMessage` can copy. */
export type Tasks = Record<string, (...args: never[]) => unknown>;

export type Argument = { value: unknown } | { callback: number };

export type ToWorker =
  | { kind: 'call'; id: number; name: string; args: Argument[] }
  | { kind: 'answer'; id: number; value: unknown };

export type FromWorker =
  | { kind: 'ready' }
  | { kind: 'ask'; id: number; callback: number; args: unknown[] }
  | { kind: 'result'; id: number; value: unknown }
  | { kind: 'fault'; id: number; fault: Pick<Fault, 'kind' | 'detail'> };

/** `postMessage` would copy the whole buffer behind a view. */
export const compact = <T>(value: T): T =>
  value instanceof Uint8Array && value.length < value.buffer.byteLength
    ? (value.slice() as T)
    : value;
