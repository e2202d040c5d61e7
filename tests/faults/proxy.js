// A proxy between the browser and the server, which fails in a chosen way from a chosen request on.
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, serveProxy } from '../support/http.js';

export const page = (title) =>
  `<!doctype html><title>${title}</title><h1>${title}</h1><form><input name="password"></form>`;

/** One request, with the ways to answer it. */
function exchangeOf(req, res, body, origin, opened) {
  const { pathname } = new URL(req.url, origin);
  const isCode = /\/_autoindex\/(?!manage\/)/.test(pathname);
  const exchange = {
    req,
    pathname,
    isCode,
    isFile: !isCode && !pathname.endsWith('/'),
    /** The server's own answer, to the request with these headers changed. */
    forward(changes = {}) {
      const all = Object.entries({ ...req.headers, connection: undefined, ...changes });
      const headers = Object.fromEntries(all.filter(([, value]) => value !== undefined));
      return ask(origin, req.url, headers, { method: req.method, body });
    },
    reply({ status, headers = {}, bytes }, cutAt, pause = () => sleep(30)) {
      const { connection: _, 'transfer-encoding': __, ...kept } = headers;
      res.writeHead(status, kept);
      if (cutAt === undefined && status === 200 && req.headers.accept?.startsWith('text/html'))
        opened.set(pathname, bytes);
      if (cutAt === undefined) return res.end(bytes);
      res.flushHeaders();
      // The pause lets the browser read what it has got.
      res.write(bytes.subarray(0, cutAt), () => pause().finally(exchange.drop));
      return true;
    },
    drop: () => res.destroy(),
    replyPage: (status, title, headers) =>
      exchange.reply({
        status,
        headers: { 'content-type': 'text/html', ...headers },
        bytes: page(title),
      }),
    redirect: (location) => exchange.reply({ status: 302, headers: { location } }),
  };
  return exchange;
}

const serve = (origin, opened, handle) =>
  serveProxy(async (req, res) => {
    const body = Buffer.concat(await req.toArray());
    await handle(exchangeOf(req, res, body.length ? body : undefined, origin, opened));
  });

export async function startProxy(origin) {
  /** By path, the last file that the browser has got whole by itself, as a frame does. */
  const opened = new Map();
  async function pass(exchange, change = (answer) => answer) {
    exchange.reply(change(await exchange.forward()));
  }
  const passOrLogin = (exchange, change) =>
    exchange.pathname === '/login' ? exchange.replyPage(200, 'Sign in') : pass(exchange, change);

  // As nginx's add_header does, this leaves errors without the header, and exposes nothing.
  function allowing(answer) {
    if (answer.status < 400) answer.headers['access-control-allow-origin'] = '*';
    return answer;
  }
  const others = {
    open: (await serve(origin, opened, (exchange) => passOrLogin(exchange, allowing))).origin,
    closed: (await serve(origin, opened, passOrLogin)).origin,
  };

  let armed;
  const proxy = {
    opened,
    hasBegun: false,
    /**
     * `handle` answers for the fault, or gives false to let a request pass. The fault begins after
     * `passed` requests for files and folders, or with -1 at once, so that it also meets the page's code.
     */
    arm(handle, { passed = -1, onBegin } = {}) {
      armed = { handle, passed, onBegin };
      proxy.hasBegun = false;
    },
    heal() {
      armed = undefined;
    },
  };
  const { origin: own } = await serve(origin, opened, async (exchange) => {
    const isCounted = !exchange.isCode && exchange.pathname !== '/favicon.ico';
    if (armed && !proxy.hasBegun && (armed.passed < 0 || (isCounted && armed.passed-- === 0))) {
      proxy.hasBegun = true;
      armed.onBegin?.();
    }
    const isHit = armed && proxy.hasBegun && exchange.pathname !== '/login';
    if (!isHit || (await armed.handle(exchange, others)) === false) await passOrLogin(exchange);
  });
  // On plain HTTP, a zip is made in memory and saved as a download.
  return Object.assign(proxy, { origin: own.replace('127.0.0.1', 'files.test') });
}
