// `s/TOKEN/…`: all that the holder of a link can reach. No login is in front of it.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isRecord } from '../../core/is-record.ts';
import { notFound } from '../../sidecar/refusal.ts';
import { guestOf } from '../http/caller.ts';
import { readBody, requireSameSite, send, sendJson } from '../http/exchange.ts';
import { createListings } from '../share/listing.ts';
import { sendPage } from '../share/pages.ts';
import { ATTEMPTS, cookieFor, createPasswordCheck, hasProof } from '../share/password.ts';
import type { Store } from '../store/store.ts';
import type { TusRoute } from './tus.ts';
import { session } from './writer.ts';

const HEADERS = {
  // The token is in the URL.
  'Referrer-Policy': 'no-referrer',
  'X-Robots-Tag': 'noindex',
  'Cache-Control': 'private, no-cache',
};

export interface GuestPath {
  token: string;
  /** What follows the token: empty, or from a slash on. */
  rest: string;
  search: string;
}

export function createGuestRoute(store: Store, tus: TusRoute) {
  const [list, checkPassword] = [createListings(store), createPasswordCheck()];

  async function logIn(
    req: IncomingMessage,
    res: ServerResponse,
    hash: string,
    search: string,
  ): Promise<void> {
    const wanted = new URLSearchParams(search).get('to') ?? '';
    const to = /^\/[!-~]*$/.test(wanted) ? wanted : '/';
    const body = await readBody(req);
    const password = isRecord(body)
      ? body.password
      : new URLSearchParams(`${body}`).get('password');
    const verdict = await checkPassword(hash, `${password ?? ''}`.slice(0, 1024));
    if (verdict === 'right')
      send(res, 303, 'text/plain', '', { Location: `.${to}`, 'Set-Cookie': cookieFor(req, hash) });
    else
      sendPage(res, verdict, '/', {
        to,
        headers: verdict === 'locked' ? { 'Retry-After': 60 * ATTEMPTS.minutes } : {},
      });
  }

  return async (
    req: IncomingMessage,
    res: ServerResponse,
    { token, rest, search }: GuestPath,
  ): Promise<void> => {
    for (const [name, value] of Object.entries(HEADERS)) res.setHeader(name, value);
    if (!rest) return send(res, 301, 'text/plain', '', { Location: `./${token}/${search}` });
    if (/^\/_autoindex\/assets\/[\w.-]+$/.test(rest)) return list(req, res, rest);
    const link = store.links.byToken(token);
    if (!link || !store.links.isPresent(link)) return sendPage(res, 'gone', rest);
    if (link.password && req.method === 'POST' && rest === '/')
      return logIn(req, res, link.password, search);
    if (link.password && !hasProof(req, link.password))
      return sendPage(res, 'password', rest, { to: rest + search });

    const [, route, tail = ''] = /^\/_autoindex\/manage\/(\w+)(\/[\da-f]*)?$/.exec(rest) ?? [];
    if (!route || !link.quota) return list(req, res, rest + search, link);
    requireSameSite(req);
    const caller = guestOf(link);
    if (route === 'uploads') return tus(req, res, caller, tail);
    if (route !== 'session') throw notFound();
    return sendJson(res, await session(store, { req, res, caller, search }));
  };
}
