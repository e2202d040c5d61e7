import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError } from '../errors.ts';
import { freeAddress } from '../listen.ts';
import { type Program, takesErrorLogOption } from '../nginx/program.ts';
import { logRequest } from '../print.ts';
import type { Running, Site } from './engine.ts';
import { nginxConfig, UPLOAD_SCRATCH } from './nginx-config.ts';
import { isPublic, keepOwnFilesLinked, makeHome } from './nginx-home.ts';
import { type ProcessGroup, startGroup } from './process-group.ts';

/** nginx cannot open /dev/stdout when that is a socket, so its log comes as syslog datagrams. */
async function receiveLog(quiet: boolean): Promise<Socket> {
  const socket = createSocket('udp4', (message) => {
    const [, status, method = '', url = ''] =
      /nginx: (\d+) (\S*) (.*)/.exec(message.toString()) ?? [];
    if (status && !quiet) logRequest(method, url, status);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return socket.unref();
}

/** Gives undefined, and leaves nothing running, if `cancelled` resolves before nginx listens. */
export async function startNginx(
  site: Site,
  program: Program,
  cancelled: Promise<unknown>,
): Promise<Running | undefined> {
  const address = await freeAddress(site);
  const log = await receiveLog(site.quiet);
  const home = makeHome(site);
  const stopLinking = keepOwnFilesLinked(site, home);
  const cleanUp = (): void => {
    stopLinking();
    log.close();
    rmSync(home, { recursive: true, force: true });
    if (site.writer) rmSync(join(site.dir, UPLOAD_SCRATCH), { recursive: true, force: true });
  };
  // Started by root, nginx drops to "nobody", who may be unable to do what was asked.
  const staysRoot =
    process.getuid?.() === 0 && Boolean(site.writer || !isPublic(site.dir) || !isPublic(home));
  if (staysRoot)
    console.error(
      'nginx keeps running as root, because no other user has the access that this needs.',
    );
  const config = join(home, 'nginx.conf');
  let nginx: ProcessGroup;
  try {
    writeFileSync(
      config,
      nginxConfig({ ...site, ...address }, { home, logPort: log.address().port, staysRoot }),
    );
    nginx = await startGroup(program.command, [
      '-p',
      home,
      '-c',
      config,
      ...(takesErrorLogOption(program) ? ['-e', 'stderr'] : []),
    ]);
  } catch (error) {
    cleanUp();
    throw error;
  }

  const ended = nginx.ended.finally(cleanUp);
  const failure = ended.then(() =>
    Promise.reject(new CommandError('nginx has stopped; its reason is above.')),
  );
  failure.catch(() => {});
  const stop = (): Promise<void> => nginx.stop().then(() => ended);
  const isCancelled = cancelled.then(() => true);
  // nginx writes this file once it listens.
  while (!existsSync(join(home, 'nginx.pid'))) {
    if (await Promise.race([sleep(10, false), isCancelled, failure])) {
      await stop();
      return undefined;
    }
  }
  return { port: address.port, failure, stop };
}
