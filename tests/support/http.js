import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { later } from './cleanup.js';

export const BROWSER = {
  accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8',
};

export const basic = (login) => ({
  authorization: `Basic ${Buffer.from(login).toString('base64')}`,
});

/** One request with the path exactly as given. No redirect is followed, and nothing is unzipped. */
export async function ask(
  origin,
  path,
  headers = {},
  { method = 'GET', body, agent = false } = {},
) {
  const sent = request(origin, { path, method, headers, agent }).end(body);
  const [response] = await once(sent, 'response');
  sent.on('error', (error) => response.destroy(error));
  const bytes = Buffer.concat(await response.toArray());
  return {
    status: response.statusCode,
    headers: response.headers,
    distinct: response.headersDistinct,
    bytes,
    get text() {
      return bytes.toString();
    },
    get json() {
      return JSON.parse(bytes);
    },
  };
}

export const clientFor = (origin) => ({
  origin,
  get: (path, headers, options) => ask(origin, path, headers, options),
});

/** A proxy's listener. The page may still ask while the test ends the server behind it. */
export const serveProxy = (relay) =>
  serveApp((req, res) => relay(req, res).catch(() => res.destroy()));

/** Serves a request listener, such as an Express app, on loopback. */
export async function serveApp(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  later(() => server.close().closeAllConnections());
  return clientFor(`http://127.0.0.1:${server.address().port}`);
}

// Below the range of outgoing connections, and apart for each test worker.
const FIRST_PORT = 12_000 + 4000 * Number(process.env.TEST_PARALLEL_INDEX ?? 2);
let tried = process.pid;

export async function freePort() {
  const port = FIRST_PORT + (tried++ % 4000);
  const probe = createServer().listen(port, '127.0.0.1');
  const isFree = await once(probe, 'listening').then(
    () => true,
    () => false,
  );
  if (!isFree) return freePort();
  await once(probe.close(), 'close');
  return port;
}

/** The listing data that a page carries. */
export const embedded = ({ text }) => JSON.parse(/<noembed[^>]*>(.*)<\/noembed>/s.exec(text)[1]);
