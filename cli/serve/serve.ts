import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existingFolder, parse, realFolder, wholeNumber } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { freeAddress, hostAndPort, stopRequested } from '../listen.ts';
import {
  MANAGE_HELP,
  MANAGE_OPTIONS,
  requireManageFor,
  startManager,
} from '../manage/start-manager.ts';
import type { Site } from './engine.ts';
import { findNginx } from './find-nginx.ts';
import { startNginx } from './nginx-engine.ts';
import { startNode } from './node-engine.ts';

export const SERVE_HELP = `Usage: dirlight serve [DIR] [options]

Serves DIR, or the current folder, until Ctrl+C. Names that start with a dot are not served.

Options:
  --port N          port (default: 8080, or a free one if that is in use)
  --host H          address (default: 127.0.0.1); 0.0.0.0 allows other machines to connect
  --engine E        auto, nginx or node (default: auto, which is nginx if it is installed)
  --open            open the page in a browser
  --upload          allow uploads, with the nginx engine
  --manage          ask for a login, and allow uploads, renaming, moving, deleting and share links
${MANAGE_HELP}
  --user NAME:PASS  the login for --upload or --manage (default: a new password, printed at the start)
  --follow-links    let the node engine follow links that leave DIR, as nginx does
  --quiet           do not log requests

The variable DIRLIGHT_NGINX names the nginx to run.

Examples:
  dirlight serve
  dirlight serve /srv/files --host 0.0.0.0 --port 9000
  dirlight serve inbox --upload
  dirlight serve team --manage`;

const OPTIONS = {
  port: { type: 'string' },
  host: { type: 'string', default: '127.0.0.1' },
  engine: { type: 'string', default: 'auto' },
  open: { type: 'boolean' },
  upload: { type: 'boolean', default: false },
  user: { type: 'string' },
  'follow-links': { type: 'boolean', default: false },
  quiet: { type: 'boolean', default: false },
  ...MANAGE_OPTIONS,
} as const;

const usualPort = (host: string): Promise<number> =>
  freeAddress({ host, port: 8080 }).then(
    ({ port }) => port,
    () => 0,
  );

function writerFrom(
  credentials = `dirlight:${randomBytes(9).toString('base64url')}`,
): Site['writer'] {
  const [, user, password] = /^([^\s:#]+):(.+)$/.exec(credentials) ?? [];
  if (!user || !password) throw new UsageError('--user must be NAME:PASSWORD.');
  return { user, password };
}

function openBrowser(url: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  const opener = openers[process.platform] ?? 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error(`No browser was opened: ${opener} is missing.`))
    .unref();
}

export async function serve(args: string[]): Promise<number> {
  const { values, operand = '.' } = parse(args, OPTIONS);
  const { host, engine, upload, manage, quiet } = values;
  if (!['auto', 'nginx', 'node'].includes(engine))
    throw new UsageError(`--engine must be auto, nginx or node, not "${engine}".`);
  if (upload && engine === 'node') throw new UsageError('--upload needs the nginx engine.');
  if (manage && (upload || engine === 'nginx'))
    throw new UsageError(
      '--manage uses the node engine, and includes uploads. Leave out --engine nginx and --upload.',
    );
  requireManageFor(values);
  if (values.user && !upload && !manage)
    throw new UsageError('--user names who may upload, and needs --upload or --manage.');
  if (!host) throw new UsageError('--host needs an address.');
  const port =
    values.port === undefined ? await usualPort(host) : wholeNumber('port', values.port, 0, 65535);
  const site = {
    dir: existingFolder(operand),
    host,
    port,
    quiet,
    writer: upload || manage ? writerFrom(values.user) : undefined,
  };

  const own = { user: () => site.writer?.user, index: ['index.html'], isInert: true };
  const manager = manage ? startManager(realFolder(site.dir), values, own) : undefined;
  const nginx = engine === 'node' || manage ? undefined : findNginx(upload);
  if (nginx && 'problem' in nginx && (engine === 'nginx' || upload)) {
    throw new CommandError(
      `${nginx.problem}. Install your distribution's nginx package${upload ? '' : ', or use --engine node'}.`,
    );
  }
  const stop = stopRequested();
  const usesNginx = nginx && 'command' in nginx;
  const running = await (usesNginx
    ? startNginx(site, nginx, stop)
    : startNode(site, values['follow-links'], manager?.handle));
  if (!running) return 0;

  const url = `http://${hostAndPort(host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host, running.port)}/`;
  const engineNote = usesNginx
    ? 'nginx engine'
    : `node engine${nginx ? ` (${nginx.problem})` : ''}`;
  const state = manager ? `\nThe trash and the links are in ${manager.state}` : '';
  const login =
    site.writer && !values.user
      ? `\n${manage ? 'Sign in' : 'Upload'} as user ${site.writer.user} with password ${site.writer.password}`
      : '';
  console.log(
    `Serving ${site.dir} with the ${engineNote}${state}${login}\n\n  ${url}\n\nCtrl+C stops it.`,
  );
  if (values.open) openBrowser(url);

  await Promise.race([stop, running.failure ?? stop]);
  await running.stop();
  return 0;
}
