import { createServer } from 'node:http';
import { createHandler, refuseMethod } from '../../sidecar/handler.ts';
import { resolveOptions } from '../../sidecar/options.ts';
import { sendFile, typeOf } from '../../sidecar/request/send-file.ts';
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
    resolveOptions(dir, { defaultFormat: 'plain', followLinks, logger }),
  );
  const server = createServer((req, res) => {
    if (!quiet)
      res.once('close', () => logRequest(req.method ?? '', req.url ?? '', res.statusCode));
    handle(req, res, (file) => {
      if (!file) return refuseMethod(res);
      // A link's own name decides the type, as in nginx.
      res.setHeader('Content-Type', typeOf(file.segments.join('/')));
      return sendFile(req, res, file.real);
    });
  });
  return { port: await listen(server, { host, port }), stop: () => shutDown(server) };
}
