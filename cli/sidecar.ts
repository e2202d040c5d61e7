import { once } from 'node:events';
import { chmodSync, lstatSync, rmSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { decodeName, segmentsOf } from '../core/links.ts';
import { createHandler } from '../sidecar/handler.ts';
import { isPublicUrl, resolveOptions, type Settings } from '../sidecar/options.ts';
import { codeOf } from '../sidecar/refusal.ts';
import { splitUrl } from '../sidecar/request/exchange.ts';
import type Dirlight from '../sidecar/types.d.cts';
import { existingFolder, parse, realFolder, wholeNumber } from './arguments.ts';
import { UsageError } from './errors.ts';
import { hostAndPort, listen, shutDown, stopRequested } from './listen.ts';
import { manageBehindNginx } from './manage/behind-nginx.ts';
import { MANAGE_HELP, MANAGE_OPTIONS, requireManageFor } from './manage/start-manager.ts';
import { meansAnotherPath } from './nginx/path.ts';
import { logRequest } from './print.ts';
import { ZONES_HEADER, zonesOf } from './zones/for-sidecar.ts';

export const SIDECAR_HELP = `Usage: dirlight sidecar DIR [options]

Answers ?info, ?exists, ?limit&page, ?latest and ?format=atom for DIR, and sends very large
folders in pages. It checks no passwords, so keep it behind nginx. GET /_autoindex/health is its
health check.

Options:
  --port N          port (default: 8081)
  --host H          address (default: 127.0.0.1)
  --socket PATH     listen on a Unix socket instead
  --prefix /PATH/   the URL path of DIR, for a location with "alias" (default: /)
  --public-url URL  where visitors reach DIR, to make a feed's links absolute
  --exclude GLOB    hide the matching paths; may be repeated
  --dotfiles        list names that start with a dot
  --follow-links    follow links that leave DIR, as nginx does
  --recursive, --du, --checksum
                    allow these queries; without --config, the first two also read subfolders
                    that nginx protects
  --config FILE     nginx's config: queries about subfolders then stop where its rules change.
                    It also allows a path in ?latest
  --trust DIR       go on below DIR although it has rules that cannot be read; may be repeated
  --manage          instead of answering queries, let those whom nginx has logged in upload, rename,
                    move, delete and share in DIR. Give it --config, and --socket or --secret-file
  --secret-file F   with --manage: nginx must send this file's text as X-Dirlight-Secret
${MANAGE_HELP}
  --cache-mb N      memory for folder indexes (default: 128)
  --quiet           log only errors

Examples:
  dirlight sidecar /var/www/html --follow-links
  dirlight sidecar /srv/data --prefix /files/ --socket /run/dirlight/sidecar.sock
  dirlight sidecar /srv/team --manage --config /etc/nginx/nginx.conf --socket /run/dirlight/team.sock`;

const OPTIONS = {
  port: { type: 'string', default: '8081' },
  host: { type: 'string', default: '127.0.0.1' },
  socket: { type: 'string' },
  prefix: { type: 'string' },
  'public-url': { type: 'string' },
  exclude: { type: 'string', multiple: true },
  dotfiles: { type: 'boolean' },
  'follow-links': { type: 'boolean' },
  recursive: { type: 'boolean' },
  du: { type: 'boolean' },
  checksum: { type: 'boolean' },
  config: { type: 'string' },
  trust: { type: 'string', multiple: true },
  'cache-mb': { type: 'string', default: '128' },
  quiet: { type: 'boolean' },
  'secret-file': { type: 'string' },
  ...MANAGE_OPTIONS,
} as const;

const NEEDS_CONFIG =
  'A path in latest reads subfolders, which nginx may protect; start the sidecar with --config NGINX.CONF';

/** Serves the middleware below the path `wanted`, as Express would, and the health check. */
function mount(settings: Settings, wanted: string[]): RequestListener {
  const { root: dir, zoneOf } = settings;
  const handle = createHandler(settings);
  return async (req, res) => {
    const { path, search } = splitUrl(req.url);
    const segments = segmentsOf(path);
    const answer = (status: number, body: object): unknown =>
      res.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
    if (path === '/_autoindex/health') {
      if (zoneOf) res.setHeader(ZONES_HEADER, 'config');
      return answer(200, { ok: true });
    }
    if (!wanted.every((name, at) => name === decodeName(segments[at] ?? '')))
      return answer(404, { error: 'The path is outside --prefix' });
    if (await meansAnotherPath(req, join(dir, ...segments.slice(wanted.length).map(decodeName))))
      return answer(404, { error: 'nginx serves another path at this URL than this sidecar' });
    const below =
      ['', ...segments.slice(wanted.length), ...(path.endsWith('/') ? [''] : [])].join('/') || '/';
    return handle(
      Object.assign(req, { originalUrl: req.url, url: below + search }),
      res,
      undefined,
    );
  };
}

/** A sidecar that was killed leaves its socket behind. */
async function removeDeadSocket(path: string): Promise<void> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const probe = connect(path);
  await once(probe, 'connect').catch(
    (error: unknown) => codeOf(error) === 'ECONNREFUSED' && rmSync(path),
  );
  probe.destroy();
}

type Values = ReturnType<typeof parse<typeof OPTIONS>>['values'];

function answerQueries(dir: string, values: Values): RequestListener {
  const { prefix = '/', exclude, dotfiles, recursive, du, checksum, quiet } = values;
  const cacheBytes = wholeNumber('cache-mb', values['cache-mb'], 1, 65536) * 2 ** 20;
  if (exclude?.includes('')) throw new UsageError('--exclude needs a glob.');
  const publicUrl = values['public-url'];
  if (publicUrl !== undefined && !isPublicUrl(publicUrl))
    throw new UsageError(
      '--public-url must be an http:// or https:// URL without a query or a login.',
    );
  const logger = ({ method, url, status, error }: Dirlight.LogEvent): void => {
    if (!quiet || error) logRequest(method, url, status);
    if (error) console.error(error);
  };
  // nginx has looked for index files and serves the page.
  const options = {
    exclude,
    dotfiles,
    recursive,
    du,
    checksum,
    cacheBytes,
    logger,
    publicUrl,
    ui: false,
    index: [],
  };
  const { config, trust = [] } = values;
  if (trust.length && !config)
    throw new UsageError('--trust is about the rules of a config, so it needs --config.');
  const names = segmentsOf(prefix).map(decodeName);
  const settings: Settings = {
    ...resolveOptions(dir, { ...options, followLinks: values['follow-links'] }),
    zoneOf: config === undefined ? undefined : zonesOf(config, names, trust.map(realFolder)),
    latestRefusal: config || recursive ? undefined : NEEDS_CONFIG,
  };
  return mount(settings, names);
}

export async function sidecar(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  if (!operand) throw new UsageError('sidecar needs the folder to list: dirlight sidecar DIR');
  const { host, socket } = values;
  const port = wholeNumber('port', values.port, 0, 65535);
  requireManageFor(values, 'secret-file');
  const dir = existingFolder(operand);
  // sidecar.conf passes a visitor's own headers on, so one process must not do both.
  const ofQueries = (
    ['recursive', 'du', 'checksum', 'dotfiles', 'exclude', 'follow-links'] as const
  ).find((name) => values[name]);
  if (values.manage && ofQueries)
    throw new UsageError(
      `--${ofQueries} is for queries, which a second sidecar without --manage answers.`,
    );
  const manager = values.manage ? manageBehindNginx(realFolder(dir), values) : undefined;
  // A piece of an upload may take any time.
  const server = createServer(
    manager ? { requestTimeout: 0 } : {},
    manager?.listener ?? answerQueries(dir, values),
  );

  const stop = stopRequested();
  if (socket) await removeDeadSocket(socket);
  // Who may use the socket is decided by the folder that it lies in.
  const bound = await listen(
    server,
    socket ? { path: socket, readableAll: !manager, writableAll: !manager } : { host, port },
  );
  // Whoever can connect can name any user, so only this user and its group may.
  if (socket && manager) chmodSync(socket, 0o660);
  console.log(
    `Sidecar for ${dir} at ${socket ? `unix:${socket}` : `http://${hostAndPort(host, bound)}/`}`,
  );
  if (manager) console.log(`It manages files, with its state in ${manager.state}`);
  await stop;
  await shutDown(server);
  return 0;
}
