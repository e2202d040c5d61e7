// What a request for a folder gets.
import { queryString } from '../../core/query.ts';
import { FORMAT_NAMES, type FormatName } from '../formats/formats.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, json, redirect } from '../request/answer.ts';
import { type Exchange, folderLink, isBrowser, lacksSlash } from '../request/exchange.ts';
import { requireReadable, type Target } from '../request/gate.ts';
import { feed } from './feed.ts';
import { findIndexFile, hasIndexFile } from './index-file.ts';
import { latest } from './latest.ts';
import { listing } from './listing.ts';
import { page } from './page.ts';
import { diskUsage, recursive } from './tree.ts';
import { readWindow } from './window.ts';

/** `info` is autoindex-json's answer. */
type Variant = FormatName | 'info' | 'page' | 'window' | 'recursive' | 'du' | 'latest' | 'atom';

/** Their links are relative to the folder. */
const NEEDS_SLASH: Variant[] = ['page', 'plain', 'atom'];
/** What nginx answers without a sidecar, and so with the index file where there is one. */
const AS_IN_NGINX: Variant[] = ['page', 'window', 'json', 'plain'];

function variantFor(exchange: Exchange): Variant {
  const { req, query, settings } = exchange;
  const named = (['recursive', 'du', 'window', 'latest'] as const).find((key) => query.has(key));
  const asked = named ?? query.choice('format', [...FORMAT_NAMES, 'atom']);
  if (asked || query.has('info', 'limit', 'page')) return asked ?? 'info';
  if (settings.ui && isBrowser(exchange)) return 'page';
  if (settings.defaultFormat === 'info') return 'info';
  return req.headers.accept?.startsWith('application/json') ? 'json' : 'plain';
}

function addSlash(exchange: Exchange): Answer {
  const search = queryString(exchange.query.pairs.filter(([key]) => key !== 'scope'));
  return redirect(301, folderLink(exchange) + (search && `?${search}`));
}

export async function routeFolder(exchange: Exchange, target: Target): Promise<Answer> {
  const { query, settings } = exchange;
  // nginx/sidecar.conf adds `scope` where nginx has checked the entry, but not what lies inside.
  if (query.has('scope') && lacksSlash(exchange)) return addSlash(exchange);
  const variant = variantFor(exchange);
  if (NEEDS_SLASH.includes(variant) && lacksSlash(exchange)) return addSlash(exchange);

  const isAsInNginx = AS_IN_NGINX.includes(variant) && !query.has('info', 'limit', 'page');
  const file = (isAsInNginx || settings.indexHides) && (await findIndexFile(exchange, target));
  if (file) {
    if (lacksSlash(exchange)) return addSlash(exchange);
    await requireReadable(file);
    return { kind: 'pass', reason: 'index', file };
  }
  if (settings.indexHides && (await hasIndexFile(settings, target)))
    throw new Refusal(403, 'Permission denied');

  switch (variant) {
    case 'page':
      return page(exchange, target);
    case 'window':
      return json(await readWindow(exchange, target));
    case 'recursive':
      return recursive(exchange, target);
    case 'du':
      return diskUsage(exchange, target);
    case 'latest':
      return latest(exchange, target);
    case 'atom':
      return feed(exchange, target);
    default:
      return listing(exchange, target, variant);
  }
}
