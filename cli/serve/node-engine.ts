import { createServer } from 'node:http';
import { createHandler } from '../../sidecar/handler.ts';
import { resolveOptions } from '../../sidecar/options.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import { listen, shutDown } from '../listen.ts';
import { logRequest } from '../print.ts';
import type { Running, Site } from './engine.ts';

export async function startNode(
  { dir, host, port, quiet }: Site,
  followLinks: boolean,
): Promise<Running> {
  const logger = ({ error }: Dirlight.LogEvent): unknown => error && console.error(error);
  const handle = createHandler(
    resolveOptions(dir, { defaultFormat: 'plain', indexHides: true, followLinks, logger }),
  );
  const server = createServer((req, res) => {
    if (!quiet)
      res.once('close', () => logRequest(req.method ?? '', req.url ?? '', res.statusCode));
    void handle(req, res, 'send');
  });
  return { port: await listen(server, { host, port }), stop: () => shutDown(server) };
}
