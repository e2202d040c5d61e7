// `dirlight sidecar --manage`: nginx checks the login, and names the user in a header.
import { readFileSync } from 'node:fs';
import type { IncomingMessage, RequestListener } from 'node:http';
import { encodeName } from '../../core/links.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import { splitUrl } from '../../sidecar/request/exchange.ts';
import { CommandError, UsageError } from '../errors.ts';
import { configFiles } from '../nginx/files.ts';
import { readTree } from '../nginx/tree.ts';
import { configOf } from '../zones/config.ts';
import { requireOwnWriters, writableIn } from './from-config.ts';
import { isSameSecret, type ManageValues, startManager } from './start-manager.ts';

const MIN_SECRET_LENGTH = 16;

/** The handler's URL ends before the first name that is one of its routes. */
const ROUTE = /\/(?:s\/|(?:uploads|session|actions|trash|links)(?:\/|$)).*/s;

/** nginx chooses the location by the resolved path, but passes the path on as it came. */
const READS_TWO_WAYS = /(?:^|\/)(?:\.|%2e){1,2}(?:\/|$)|%2f|\/\//i;

function readSecret(file: string): string {
  let secret: string;
  try {
    secret = readFileSync(file, 'utf8').trim();
  } catch (error) {
    throw new CommandError(`The secret cannot be read: ${(error as Error).message}.`);
  }
  if (secret.length < MIN_SECRET_LENGTH)
    throw new CommandError(
      `The secret in ${file} must have at least ${MIN_SECRET_LENGTH} characters.`,
    );
  return secret;
}

/** Node hands a header's bytes over as Latin-1. */
const userOf = ({ headers }: IncomingMessage): string =>
  decodeBytes(Buffer.from(`${headers['x-dirlight-user'] ?? ''}`, 'latin1'));

interface Values extends ManageValues {
  socket?: string;
  'secret-file'?: string;
  config?: string;
  prefix?: string;
}

/** `dir` is a real path. */
export function manageBehindNginx(
  dir: string,
  values: Values,
): { listener: RequestListener; state: string } {
  const { socket, 'secret-file': secretFile, config } = values;
  if (!socket && !secretFile)
    throw new UsageError(
      "--manage believes nginx's word for who has logged in, so it needs --socket PATH or --secret-file FILE.",
    );
  const secret = secretFile === undefined ? undefined : readSecret(secretFile);
  const nginx = config === undefined ? undefined : configOf(readTree(configFiles(config)));
  const known = nginx && writableIn(nginx, dir);
  if (nginx && socket) requireOwnWriters(nginx, dir, socket);
  const prefix = values.prefix ?? (known && encodeName(known.prefix).replaceAll('%2F', '/'));
  const { handle, state } = startManager(dir, values, {
    user: userOf,
    index: known?.index,
    prefix,
    isInert: Boolean(known),
  });

  const listener: RequestListener = (req, res) => {
    const answer = (status: number, body: object): void =>
      void res.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
    const { path, search } = splitUrl(req.url);
    if (path === '/_autoindex/health') return answer(200, { ok: true });
    if (secret && !isSameSecret(`${req.headers['x-dirlight-secret']}`, secret))
      return answer(403, { error: 'nginx has not sent the right X-Dirlight-Secret' });
    const [route] = (!READS_TWO_WAYS.test(path) && ROUTE.exec(path)) || [];
    if (!route) return answer(404, { error: 'The handler for managing files has no such route' });
    if (!route.startsWith('/s/') && !userOf(req))
      return answer(403, {
        error: 'nginx has named no user in X-Dirlight-User. This location needs a login',
      });
    handle(Object.assign(req, { originalUrl: req.url, url: route + search }), res);
  };
  return { listener, state };
}
