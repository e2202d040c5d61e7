// The folders, upstream and sidecars that compared configs share.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { ROOT } from '../../scripts/project.mjs';
import { serveApp } from '../support/http.js';
import { passwordFile } from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { scratch, writeTree } from '../support/trees.js';

export const READER = 'reader:secret';
export const WRITER = 'writer:secret';

const WEB_ROOTS = ['www', 'sites/a.test', 'sites/b.test'];
const OTHER_ROOTS = ['data', 'bare/a.test'];
const SIDECARS = [
  ['www', '/'],
  ['data', '/'],
  ['data', '/files/'],
];
/** The same names stand below each of these, so that a wrong mapping finds something. */
const LEVELS = ['', 'files/', 'files/files/', 'pub/', 'pub/files/'];

/** Each folder has a name, and each file a content and size, that no other has. */
function filesOfLevel(nextId) {
  const text = () => `content-${nextId()}-`.padEnd(20 + nextId(), '.');
  const picture = () => Buffer.concat([landscape(1, 4, 4), Buffer.from(text())]);
  const folders = ['', 'sub/', 'private/', 'site/', 'home/', 'both/', 'linked/', 'dangling/'];
  return {
    ...Object.fromEntries(
      [...folders, 'stray/', 'a? b%/', 'closed/'].map((path) => [`${path}name-${nextId()}-`, '']),
    ),
    'a.txt': text(),
    'a b.txt': text(),
    'page.html': `<html>\r\n<head><title>Index of ${text()}`,
    gate: text(),
    'pic.png': picture(),
    'secret-a.png': picture(),
    'private/pic.png': picture(),
    'site/pic.png': picture(),
    'home/pic.png': picture(),
    'link.png': { link: 'pic.png' },
    'to-sub': { link: 'sub' },
    'site/index.html': text(),
    'home/home.htm': text(),
    'both/index.html': text(),
    'both/home.htm': text(),
    'linked/index.html': { link: '../a.txt' },
    'dangling/index.html': { link: 'nowhere' },
    'stray/home.htm': { link: 'nowhere' },
    'closed/': { mode: 0o111 },
    'inbox/': { mode: 0o777, mtime: 0 },
  };
}

/** Answers as an application and as an auth service, and notes each call under its Referer. */
async function startUpstream() {
  const calls = new Map();
  const { origin } = await serveApp((req, res) => {
    const { referer, authorization } = req.headers;
    calls.set(referer, [...(calls.get(referer) ?? []), `${req.method} ${req.url}`]);
    if (req.url.startsWith('/check'))
      return res.writeHead(authorization ? 204 : 401, { 'X-User': 'data' }).end();
    const [, path] = /^\/accel(\/[^?]*)/.exec(req.url) ?? [];
    const headers = path ? { 'X-Accel-Redirect': path, 'X-Note': 'yes', 'Set-Cookie': 'a=b' } : {};
    res.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(`app ${req.url}`);
  });
  return { origin, calls };
}

/** Gives its address. */
async function startSidecar(folder, prefix) {
  const options = ['--prefix', prefix, '--follow-links', '--checksum', '--quiet', '--port', '0'];
  return new URL((await startCli(['sidecar', folder, ...options])).origin).host;
}

export async function createFixture() {
  const base = scratch();
  let id = 0;
  for (const root of [...WEB_ROOTS, ...OTHER_ROOTS]) {
    for (const level of LEVELS)
      writeTree(
        join(base, root, level),
        filesOfLevel(() => ++id),
      );
  }
  writeTree(base, { [`sites/name-${++id}-`]: '', current: { link: 'www' } });
  cpSync(passwordFile(READER), join(base, 'readers'));
  for (const root of WEB_ROOTS) {
    cpSync(join(ROOT, '_autoindex'), join(base, root, '_autoindex'), { recursive: true });
    writeTree(join(base, root), { '_autoindex/_autoindex-config.js': '' });
  }

  const sidecars = {};
  for (const [folder, prefix] of SIDECARS)
    sidecars[folder + prefix] = await startSidecar(join(base, folder), prefix);
  return {
    base,
    sidecars,
    home: join(scratch(), 'dirlight'),
    /** Stock nginx's answers to each layout. */
    stock: new WeakMap(),
    upstream: await startUpstream(),
    readers: passwordFile(READER),
    writers: passwordFile(WRITER),
  };
}
