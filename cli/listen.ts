import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, createServer, type ListenOptions, type Server } from 'node:net';
import { codeOf } from '../sidecar/refusal.ts';
import { CommandError } from './errors.ts';

const GRACE_MILLISECONDS = 5000;

/** Starts listening, and returns the port. */
export async function listen(server: Server, address: ListenOptions): Promise<number> {
  const { host, port, path } = address;
  try {
    await once(server.listen(address), 'listening');
  } catch (error) {
    const reasons: Record<string, string> = {
      EADDRINUSE: path
        ? `The socket ${path} is already in use.`
        : `Port ${port} is already in use. Choose another with --port.`,
      EACCES: path
        ? `The socket ${path} cannot be made: check its folder.`
        : `No permission to use port ${port}. Choose one above 1023 with --port.`,
      EADDRNOTAVAIL: `${host} is not an address of this machine.`,
      ENOTFOUND: `The host name ${host} is unknown.`,
    };
    throw new CommandError(reasons[codeOf(error)] ?? `Cannot listen: ${(error as Error).message}`);
  }
  return (server.address() as AddressInfo).port;
}

/** Tries an address and gives it up again. A host name and port 0 come back as real ones. */
export async function freeAddress(wanted: { host: string; port: number }): Promise<typeof wanted> {
  const probe = createServer();
  const port = await listen(probe, { host: wanted.host, port: wanted.port });
  const host = (probe.address() as AddressInfo).address;
  await once(probe.close(), 'close');
  return { host, port };
}

export const hostAndPort = (host: string, port: number): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** Resolves at Ctrl+C or a request to terminate. From this call on, neither kills the process. */
export const stopRequested = (): Promise<unknown> =>
  new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });

/** Takes no new request, and gives those under way some seconds to finish. */
export async function shutDown(server: HttpServer): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}
