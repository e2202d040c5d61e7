import { ASSET_BASE, urlOf } from './server.ts';

/** Set by the build, which gives all modules one hash. */
declare const MODULE_HASH: string;

/** The script that is built from a feature's `NAME.worker.ts`. */
export const workerUrl = (name: string): string =>
  urlOf(`${ASSET_BASE.pathname}assets/${name}-worker-${MODULE_HASH}.js`);
