import { limited } from '../support/limits.js';
import { LISTING, startSite, webRoot } from '../support/nginx.js';
import { button, visit } from '../support/page.js';
import { startCli } from '../support/processes.js';
import { scratch } from '../support/trees.js';
import { uploadSnippets, WRITABLE, WRITER } from '../support/uploads.js';
import { startProxy } from './proxy.js';

const HTTP = 'default_type application/octet-stream; client_max_body_size 10m;';

const SERVERS = {
  'listing.conf': (root, { writes }) =>
    startSite({
      root,
      http: HTTP,
      server: `location / { ${writes ? uploadSnippets() : LISTING} }`,
    }),
  'the overlay'(root) {
    const options = limited('the overlay');
    return startSite({
      ...options,
      root,
      http: `${HTTP} autoindex_exact_size on; ${options.http}`,
    });
  },
  'the Node engine'(root, { manages }) {
    const more = manages ? ['--manage', '--state', scratch(), '--user', WRITER] : [];
    return startCli(['serve', root, '--engine', 'node', '--port', '0', ...more]);
  },
};

/** Serves the job's files behind a proxy, and opens /d/. Gives what a job's `step` gets. */
export async function startBehindProxy(page, setup, job, bytes) {
  const { file, others = {} } = job;
  const mtime = Date.now() / 1000 - 60 * 86_400;
  const files = Object.entries({ ...others, [file]: { content: bytes, mtime } });
  const root = webRoot(
    { 'd/': WRITABLE, ...Object.fromEntries(files.map(([name, spec]) => [`d/${name}`, spec])) },
    { prefetch: false },
  );
  const proxy = await startProxy((await SERVERS[setup](root, job)).origin);
  const [url, saved] = [`${proxy.origin}/d/`, []];
  page.on('download', (download) => saved.push(download));
  await visit(page, url);
  await button(page, 'Options').waitFor();
  // The # mark shows that the page has read a checksum list, which is no part of the job.
  if (file === 'SHA256SUMS') await page.getByTitle('Has a checksum').waitFor();
  if (job.manages) await page.getByTitle('Signed in as').waitFor();

  let isDone = false;
  return {
    page,
    root,
    url,
    proxy,
    saved,
    /** For the step that starts a job. `task` gives whether it has done so. */
    async once(task) {
      if (!isDone) isDone = await task();
    },
    forget() {
      isDone = false;
    },
  };
}
