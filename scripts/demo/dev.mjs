// `npm run dev`: rebuilds the client on every change, and serves fixture pages with http-server.
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';
import { installPackages } from '../tools/prerequisites.mjs';

installPackages();
const { default: httpServer } = await import('http-server');
const { writeDemoTree } = await import('./demo-tree.mjs');
const { watchClient } = await import('../build/build-client.mjs');

const site = mkdtempSync(join(tmpdir(), 'dirlight-dev-'));
process.on('exit', () => rmSync(site, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
await writeDemoTree(site);

/**
 * Gives each folder an index.html that holds what the classic recipe would send.
 * @param {string} folder
 * @param {string[]} wrapper
 */
function writePages(folder, wrapper) {
  const entries = readdirSync(folder)
    .filter((name) => name !== 'index.html' && name !== '_autoindex')
    .map((name) => {
      const stats = statSync(join(folder, name));
      const mtime = stats.mtime.toUTCString();
      if (stats.isFile()) return { name, type: 'file', mtime, size: stats.size };
      writePages(join(folder, name), wrapper);
      return { name, type: 'directory', mtime };
    });
  writeFileSync(join(folder, 'index.html'), wrapper.join(JSON.stringify(entries)));
}

await watchClient(() => {
  cpSync(join(ROOT, '_autoindex'), join(site, '_autoindex'), { recursive: true });
  writePages(
    site,
    ['_header.html', '_footer.html'].map((name) =>
      readFileSync(join(ROOT, '_autoindex', name), 'utf8'),
    ),
  );
  console.log('Built. Reload the page.');
});
const created = httpServer.createServer({ root: site, cache: -1 });
// The package's types describe Node's server, but the package returns an object that holds it.
const { server } = /** @type {typeof created & { server: typeof created }} */ (created);
server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`http://127.0.0.1:${port}/`);
});
