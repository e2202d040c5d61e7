// The Dirlight page and its files, for a server without nginx.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { toJson } from '../formats/json.ts';
import { PAGE_FILES } from '../package-paths.ts';
import { refusalFor } from '../refusal.ts';
import type { Exchange } from '../request/exchange.ts';
import { findFile, type Target } from '../request/gate.ts';
import { sendBody } from '../request/respond.ts';
import { sendFile, typeOf } from '../request/send-file.ts';
import { readWindow } from './window.ts';

const TO_PLAIN_LISTING = '<meta http-equiv="refresh" content="0; url=?format=plain">';

let wrapper: string[] | undefined;

export async function sendPage(exchange: Exchange, target: Target): Promise<void> {
  wrapper ??= ['_header.html', '_footer.html'].map((name) =>
    readFileSync(join(PAGE_FILES, name), 'utf8'),
  );
  const [header = '', footer] = wrapper;
  const data = await readWindow(exchange, target).then(toJson, (error: unknown) => {
    const refusal = refusalFor(error);
    if (!refusal) throw error;
    // The page knows this form from nginx's error pages.
    return `<title>${refusal.status} ${refusal.message}</title>`;
  });
  // Relative links hold under any mount path, and behind a proxy that strips one.
  const up = `./${'../'.repeat(exchange.path.split('/').length - 2)}`;
  const head = header
    .replaceAll('="/_autoindex/', `="${up}_autoindex/`)
    .replace('data-server=""', 'data-server="node sidecar"')
    .replace('<noscript>', `<noscript>${TO_PLAIN_LISTING}`);
  return sendBody(exchange, 'text/html; charset=utf-8', [encodeBytes(head + data + footer)]);
}

function sendBundled({ req, res }: Exchange, path: string): Promise<void> {
  res.setHeader('Content-Type', typeOf(path));
  res.setHeader('Cache-Control', 'max-age=31536000, immutable');
  res.appendHeader('Vary', 'Accept-Encoding');
  const zipped =
    /\bgzip\b(?!;q=0(?![.\d]*[1-9]))/.test(`${req.headers['accept-encoding']}`) &&
    existsSync(`${path}.gz`);
  if (zipped) res.setHeader('Content-Encoding', 'gzip');
  return sendFile(req, res, zipped ? `${path}.gz` : path);
}

/** Answers a request for one of the page's files. False means that it is not one. */
export async function sendPageFile(exchange: Exchange, segments: string[]): Promise<boolean> {
  const { req, res, settings } = exchange;
  const name = segments.slice(1).join('/');
  const shipped =
    /^(?:assets|themes)\/[\w-]+\.[a-z]+$/.test(name) && existsSync(join(PAGE_FILES, name));
  if (shipped && name.startsWith('assets/')) {
    await sendBundled(exchange, join(PAGE_FILES, name));
    return true;
  }

  // The operator's own file in `_autoindex/` comes before a shipped theme.
  const isConfig = name === '_autoindex-config.js';
  const own = isConfig && settings.config ? undefined : await findFile(settings, req, segments);
  if (own || shipped) await sendFile(req, res, own?.real ?? join(PAGE_FILES, name));
  else if (isConfig) {
    const script = `const AUTOINDEX_CONFIG = ${JSON.stringify(settings.config ?? {})};\n`;
    await sendBody(exchange, typeOf(name), [encodeBytes(script)]);
  } else return false;
  return true;
}
