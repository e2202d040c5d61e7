// Each of doctor's checks starts with the smallest config that fails it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { webRoot } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { released } from '../support/released.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const FOLDER = 'cli/doctor/checks';

const FINDINGS = {
  'any-setup.ts': 'exposes all of /srv/',
  'assets.ts': '"deny all" applies to /_autoindex/',
  'caching.ts': 'shared cache',
  'duplicates.ts': '"location /" is a duplicate',
  'file-access.ts': "depends on the file's URI",
  'index-files.ts': 'wrong index file',
  'limits.ts': 'allows a burst of 1',
  'lost-settings.ts': '"add_header X-A 1" is lost',
  'managed-folders.ts': 'The writable folder /team/ holds "location /team/hr/"',
  'modules.ts': 'needs the image_filter module',
  'no-page.ts': '"location /b/" nginx\'s plain listing',
  'optional-snippets.ts': 'comes after sidecar.conf',
  'outdated.ts': 'listing.conf is outdated',
  'page-files.ts': '/usr/_autoindex/_header.html does not exist',
  'password-files.ts': '/etc/no.htpasswd does not exist',
  'placement.ts': 'contains locations',
  'return-route.ts': 'longer URI',
  'server-rules.ts': 'comes before server.conf',
  'stale-path.ts': 'changes the path after nginx has read it',
  'taken-files.ts': 'does not protect them',
};

for (const name of readdirSync(join(ROOT, FOLDER))) {
  test(`the config at the top of ${name} fails that check`, async () => {
    const [, lines] = /^\/\/ {5}(.*)/m.exec(readProjectFile(`${FOLDER}/${name}`));
    const server = lines.startsWith('server')
      ? lines
      : `server { root ${webRoot()}; include server.conf; ${lines} }`;
    const text = `events {} http { ${server} }`
      .replace(/include (?=\w+\.conf)/g, `include ${ROOT}/nginx/`)
      .replace('include 0.1.0', `include ${released('90ad0c0')}/nginx`);
    const { output } = await runCli([
      'doctor',
      '--config',
      join(tree({ 'nginx.conf': text }), 'nginx.conf'),
    ]);
    expect(output).toContain(FINDINGS[name]);
  });
}
