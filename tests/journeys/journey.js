// A journey is a whole task of a visitor on the demo tree. It starts at `/`, uses only clicks, taps
// and keys, and asserts what the visitor has in the end.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeDemoTree } from '../../scripts/demo/demo-tree.mjs';
import { ROOT } from '../../scripts/project.mjs';
import { LIMITS, limited } from '../support/limits.js';
import { LISTING, startSite } from '../support/nginx.js';
import { PHONE, STRICT_POLICY, savedBy, swipe, visit } from '../support/page.js';
import { startCli } from '../support/processes.js';
import { test as base } from '../support/test.js';
import { scratch, writeTree } from '../support/trees.js';
import { uploadSnippets, WRITABLE, WRITER } from '../support/uploads.js';

/** Debian's nginx sends a file of unknown type so. */
const HTTP = `${STRICT_POLICY} default_type application/octet-stream;`;

function startLimited(root, setup, rules) {
  const options = limited(setup, rules);
  return startSite({ ...options, root, http: `${HTTP} ${options.http}` });
}

const SETUPS = {
  'listing.conf': (root) =>
    startSite({
      root,
      http: HTTP,
      server: `location / { ${LISTING} } location /inbox/ { ${uploadSnippets()} }`,
    }),
  'the overlay': (root) => startLimited(root, 'the overlay'),
  'the Node engine': (root) => startCli(['serve', root, '--engine', 'node', '--port', '0']),
};

/** Only a journey that names one of these runs under it. */
const MANAGED = {
  'serve --manage': (root) =>
    startCli(['serve', root, '--manage', '--state', scratch(), '--user', WRITER, '--port', '0']),
};

/** Limits do not depend on the device, so each runs on one, and with one setup. */
const LIMITED = {
  desktop: {
    'a limit on requests': (root) => startLimited(root, 'listing.conf', LIMITS.requests),
  },
  phone: {
    'limits on listings and connections': (root) =>
      startLimited(root, 'the overlay', `${LIMITS.listings} ${LIMITS.connections}`),
  },
};

const CONFIG = '_autoindex/_autoindex-config.js';
const [username, password] = WRITER.split(':');

const test = base.extend({
  /** The demo tree with the page installed, written once for all journeys of a worker. */
  demo: [
    async ({ browserName: _ }, use) => {
      const root = mkdtempSync(join(tmpdir(), 'dirlight-journey-'));
      await writeDemoTree(root);
      const config = readFileSync(join(root, CONFIG));
      cpSync(join(ROOT, '_autoindex'), join(root, '_autoindex'), { recursive: true });
      writeTree(root, { './': { mode: 0o755 }, [CONFIG]: config, 'inbox/': WRITABLE });
      await use(root);
      rmSync(root, { recursive: true });
    },
    { scope: 'worker' },
  ],
});

/** What a visitor does, by mouse and keyboard or by finger. */
function visitorOf(page, isTouch) {
  const press = (target) => (isTouch ? target.tap() : target.click());
  return {
    page,
    isTouch,
    press,
    /** Presses something that saves a file, and gives its name, place and bytes. */
    save: (target) => savedBy(page, () => press(target)),
    /** Presses something that asks for a file, and chooses one. */
    async choose(target, path) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(target)]);
      await chooser.setFiles(path);
    },
    stepOn: () =>
      isTouch ? swipe(page, [300, 400], [200, 400], [80, 400]) : page.keyboard.press('ArrowRight'),
  };
}

/** Declares a journey for each device and setup. `steps` gets the visitor and the served folder. `only` names some setups. */
export function journey(title, steps, only) {
  for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
    test.describe(device, () => {
      test.use({ ...options, httpCredentials: { username, password } });
      for (const [setup, start] of Object.entries({
        ...SETUPS,
        ...LIMITED[device],
        ...(only && MANAGED),
      })) {
        if (only && !only.includes(setup)) continue;
        test(`${title}, under ${setup}`, async ({ page, demo }) => {
          await visit(page, `${(await start(demo)).origin}/`);
          await steps(visitorOf(page, options.hasTouch), demo);
        });
      }
    });
  }
}
