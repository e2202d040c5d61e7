/** The NAME of a `NAME.worker.ts`. `npm run typecheck` narrows this to the files that exist. */
export type WorkerName = string;
