import type { Raw } from '../../../core/is-record.ts';
import { readStored, writeStored } from '../storage.ts';

const VERSION = 1;

/** Values by a key that starts with an entry's id. They outlast the page, and end with the tab. */
export interface Memory<T> {
  get(key?: string): T | undefined;
  set(key: string | undefined, value: T | undefined): void;
}

/** It holds the `count` values that were set last. */
export function memoryOf<T>(name: string, count: number): Memory<T> {
  function read(): Raw {
    const { version, ...values } = readStored('sessionStorage', `dirlight-${name}`);
    return (version ?? VERSION) === VERSION ? values : {};
  }
  return {
    get: (key = '') => read()[key] as T | undefined,
    set(key = '', value) {
      const others = Object.entries(read()).filter(([other]) => other !== key);
      const kept = [...others, [key, value]].slice(-count);
      writeStored('sessionStorage', `dirlight-${name}`, {
        version: VERSION,
        ...Object.fromEntries(kept),
      });
    },
  };
}
