// `npm run bench`, or some of its parts: `npm run bench -- nginx sidecar`.

import { cpus, totalmem } from 'node:os';
import { cleanUp } from '../support/cleanup.js';
import { benchBrowsing } from './bench-browsing.js';
import { benchCodecs } from './bench-codecs.js';
import { benchFind, benchTable } from './bench-data.js';
import { benchHardFiles } from './bench-hard-files.js';
import { benchIndex } from './bench-index.js';
import { benchInside } from './bench-inside.js';
import { benchInteraction, benchMemory } from './bench-interaction.js';
import { benchLive } from './bench-live.js';
import { benchManage } from './bench-manage.js';
import { benchGrowth, benchPagedMillion, benchPages, benchSlowLink } from './bench-pages.js';
import { benchPhotos } from './bench-photos.js';
import { benchSearch } from './bench-search.js';
import { benchNginx, benchSidecar } from './bench-servers.js';
import { benchSetup } from './bench-setup.js';
import { benchVisits } from './bench-visits.js';
import { printVerdicts } from './report.js';
import { prepareLargeTrees, prepareSmallTrees } from './trees.js';

const IN_SMALL_FOLDERS = {
  visits: () => benchVisits({ tls: false }),
  'visits-tls': () => benchVisits({ tls: true }),
  browsing: benchBrowsing,
};

const WITH_OWN_TREES = {
  index: benchIndex,
  search: benchSearch,
  manage: benchManage,
  setup: benchSetup,
};

const PARTS = {
  ...IN_SMALL_FOLDERS,
  ...WITH_OWN_TREES,
  growth: benchGrowth,
  pages: benchPages,
  'slow-link': benchSlowLink,
  interaction: benchInteraction,
  memory: benchMemory,
  inside: benchInside,
  'hard-files': benchHardFiles,
  codecs: benchCodecs,
  find: benchFind,
  table: benchTable,
  photos: benchPhotos,
  nginx: benchNginx,
  sidecar: benchSidecar,
  live: benchLive,
  million: benchPagedMillion,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!wanted.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

prepareSmallTrees();
if (!wanted.every((name) => name in IN_SMALL_FOLDERS || name in WITH_OWN_TREES))
  prepareLargeTrees();
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of wanted) await PARTS[name]().finally(cleanUp);
printVerdicts();
