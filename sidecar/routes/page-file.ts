// The page's own files, under `_autoindex/`.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Negotiator from 'negotiator';
import { PAGE_FILES } from '../package-paths.ts';
import { configFor } from '../page-config.ts';
import { type OwnFile, type Reply, text } from '../request/answer.ts';
import { mayHave } from '../request/authorize.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget, requireReadable } from '../request/gate.ts';
import { typeOf } from '../request/send-file.ts';

/** The page waits for these. A browser uses its copy at once, and the page asks for changes once it is drawn. */
const BLOCKING = /^(?:themes\/|_autoindex-config\.js$)/;
const ASK_AFTERWARDS = 'private, max-age=2592000';

function asset({ req }: Exchange, path: string): OwnFile {
  const isZipped =
    new Negotiator(req).encoding(['gzip', 'identity']) === 'gzip' && existsSync(`${path}.gz`);
  return {
    kind: 'file',
    path: isZipped ? `${path}.gz` : path,
    type: typeOf(path),
    headers: {
      'Cache-Control': 'max-age=31536000, immutable',
      'Content-Encoding': isZipped ? 'gzip' : undefined,
      Vary: 'Accept-Encoding',
    },
  };
}

/** The file at `segments`, if it is one of the page's. */
export async function findPageFile(
  exchange: Exchange,
  segments: string[],
): Promise<Reply | undefined> {
  const { settings } = exchange;
  const name = segments.slice(1).join('/');
  const [path, type] = [join(PAGE_FILES, name), typeOf(name)];
  const isShipped = /^(?:assets|themes)\/[\w-]+\.[a-z]+(?:\.map)?$/.test(name) && existsSync(path);
  if (isShipped && name.startsWith('assets/')) return asset(exchange, path);

  const headers = BLOCKING.test(name) ? { 'Cache-Control': ASK_AFTERWARDS } : {};
  const isConfig = name === '_autoindex-config.js';
  const config = async (): Promise<Reply> => ({
    ...text(
      type,
      `const AUTOINDEX_CONFIG = ${JSON.stringify(await configFor(exchange.req, settings))};\n`,
    ),
    // The next visitor in this browser may get another.
    headers:
      typeof settings.config === 'function' ? { 'Cache-Control': 'private, no-cache' } : headers,
  });
  if (isConfig && settings.config) return config();

  // The operator's own file in `_autoindex/` comes before a shipped theme.
  const own = await findTarget(settings, segments).catch(() => undefined);
  if (own?.stats.isFile() && (await mayHave(exchange, own))) {
    await requireReadable(own);
    return { kind: 'file', path: own.real, type, headers };
  }
  if (isShipped) return { kind: 'file', path, type, headers };
  return isConfig ? config() : undefined;
}
