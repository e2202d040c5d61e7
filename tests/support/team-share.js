import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { certificate } from './certificate.js';
import { documentedBlock } from './documented.js';
import { basic, clientFor, freePort } from './http.js';
import { contentOf, writerAt } from './manage.js';
import { include, LISTING, OVERLAY, passwordFile, runNginx, webRoot } from './nginx.js';
import { CLI, launch } from './processes.js';
import { scratch, writeTree } from './trees.js';
import { WRITER } from './uploads.js';

/** `dirlight sidecar --manage` on a socket. `restart` kills it, and starts it again once `pause` is over. */
export async function startHandler(dir, socket, ...more) {
  const state = join(scratch(), 'state');
  const handler = { state };
  async function start() {
    const args = [CLI, 'sidecar', dir, '--manage', '--socket', socket, '--state', state, ...more];
    handler.running = launch(process.execPath, args);
    await handler.running.until(() => handler.running.output.includes('It manages files'));
  }
  handler.restart = async (pause) => {
    await handler.running.stop('SIGKILL');
    await pause?.();
    await start();
  };
  await start();
  return handler;
}

/** The handler's socket is only for its own user, so nginx's workers run as that too. */
const SAME_USER = process.getuid() === 0 ? 'user root;' : '';

const RECIPE = ['docs/managing.md', 'A team share'];

const withOverlay = (text) =>
  `${include('overlay')} ${text.replace(LISTING, OVERLAY).replace(include('server'), include('assets'))}`;

/** `edit` may change the recipe's text. Without `hasTls`, its lines for TLS are left out. */
export async function startTeamShare(
  files = {},
  { hasTls, isOverlay, edit = (text) => text, http = '' } = {},
) {
  const [port, above, home] = [await freePort(), scratch(), scratch()];
  const dir = join(writeTree(above, { 'team/': {} }), 'team');
  writeTree(dir, files);
  const [socket, root] = [join(home, 'team.sock'), webRoot({}, documentedBlock(...RECIPE, 'js'))];
  const replacements = {
    'listen 443 ssl': `listen 127.0.0.1:${port}${hasTls ? ' ssl' : ''}`,
    '/etc/ssl/files': hasTls ? certificate() : '',
    '/etc/nginx/dirlight': process.env.DIRLIGHT_SNIPPETS ?? join(ROOT, 'nginx'),
    '/etc/nginx/team.htpasswd': passwordFile(WRITER, 'colleague:other'),
    '/run/dirlight-manage/team.sock': socket,
    '/var/www/html': root,
    'root /srv': `root ${above}`,
  };
  let text = edit(documentedBlock(...RECIPE));
  for (const [from, to] of Object.entries(replacements)) text = text.replaceAll(from, to);
  if (!hasTls) text = text.replaceAll(/ssl_certificate.*/g, '');
  const nginx = await runNginx(`${http} ${isOverlay ? withOverlay(text) : text}`, {
    main: SAME_USER,
    home,
  });
  const config = join(home, 'nginx.conf');
  const handler = await startHandler(dir, socket, '--config', config);
  const origin = `${hasTls ? 'https' : 'http'}://127.0.0.1:${port}`;
  const writer = writerAt(origin, '/team-manage/', basic(WRITER));
  return {
    ...nginx,
    ...clientFor(origin),
    ...writer,
    handler,
    config,
    root,
    port,
    dir,
    content: () => contentOf(dir),
  };
}
