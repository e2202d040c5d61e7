// The middleware's option `config`.
import type { IncomingMessage } from 'node:http';
import { isRecord } from '../core/is-record.ts';
import type Dirlight from './types.d.cts';

const warned = new Set<string>();

/** The config reaches the page as JSON. */
export function warnOfFunctions(config: object): void {
  JSON.stringify(config, (key, value: unknown) => {
    if (typeof value === 'function' && !warned.has(key)) {
      warned.add(key);
      process.emitWarning(
        `dirlight: "${key}" in the option "config" is a function, which cannot reach the page. Put the config into _autoindex/_autoindex-config.js instead.`,
      );
    }
    return value;
  });
}

export async function configFor(
  req: IncomingMessage,
  { config = {} }: Pick<Dirlight.Options, 'config'>,
): Promise<Record<string, unknown>> {
  if (typeof config !== 'function') return config;
  const own: unknown = await config(req);
  if (!isRecord(own)) throw new TypeError('dirlight: the function in "config" must give an object');
  warnOfFunctions(own);
  return own;
}
