// What tsconfig.worker.json takes for in-worker.ts, which needs the DOM. Only the page loads it.
import type { Chunks } from '../chunks.ts';

export declare function decodeInWorker(...args: unknown[]): Chunks;
