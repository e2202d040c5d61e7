import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import { createHandler } from '../../sidecar/handler.ts';
import { resolveOptions } from '../../sidecar/options.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import { listen, shutDown } from '../listen.ts';
import { isSameSecret } from '../manage/start-manager.ts';
import { logRequest } from '../print.ts';
import type { Running, Site } from './engine.ts';

const MANAGE_PATH = '/_autoindex/manage';
const SHARE_PATH = `${MANAGE_PATH}/s/`;

const hasLogin = (
  { headers }: IncomingMessage,
  { user, password }: NonNullable<Site['writer']>,
): boolean =>
  isSameSecret(
    headers.authorization ?? '',
    `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`,
  );

/** Everything needs the login, but for share links. */
function withManager(
  list: RequestListener,
  manage: Dirlight.Middleware,
  writer: NonNullable<Site['writer']>,
): RequestListener {
  return (req, res) => {
    const { url = '/' } = req;
    const isGuest = /^\/_autoindex\/manage\/s\/[\w-]+(?:[/?]|$)/.test(url);
    // A browser asks for the icon of a guest's page by itself, and must not open its login box.
    if (url === '/favicon.ico' && !hasLogin(req, writer)) res.writeHead(404).end();
    else if (!isGuest && !hasLogin(req, writer))
      res
        .writeHead(401, { 'WWW-Authenticate': 'Basic realm="Dirlight", charset="UTF-8"' })
        .end('Sign in first.\n');
    else if (!url.startsWith(`${MANAGE_PATH}/`)) list(req, res);
    else manage(Object.assign(req, { originalUrl: url, url: url.slice(MANAGE_PATH.length) }), res);
  };
}

const withoutToken = (url: string): string =>
  url.replace(new RegExp(`(?<=${SHARE_PATH})[\\w-]+`), 'TOKEN');

export async function startNode(
  { dir, host, port, quiet, writer }: Site,
  followLinks: boolean,
  manage?: Dirlight.Middleware,
): Promise<Running> {
  const logger = ({ error }: Dirlight.LogEvent): unknown => error && console.error(error);
  const settings = resolveOptions(dir, {
    defaultFormat: 'plain',
    indexHides: true,
    followLinks,
    logger,
  });
  const handle = createHandler({
    ...settings,
    words: manage ? ['manage'] : [],
    isUploaded: () => Boolean(manage),
  });
  const list: RequestListener = (req, res) => void handle(req, res, 'send');
  const answer = manage && writer ? withManager(list, manage, writer) : list;
  // A piece of an upload may take any time.
  const server = createServer(manage ? { requestTimeout: 0 } : {}, (req, res) => {
    const url = withoutToken(req.url ?? '');
    if (!quiet) res.once('close', () => logRequest(req.method ?? '', url, res.statusCode));
    answer(req, res);
  });
  return { port: await listen(server, { host, port }), stop: () => shutDown(server) };
}
