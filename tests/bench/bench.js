// `npm run bench`, or some of its parts: `npm run bench -- nginx sidecar`.
import { cpus, totalmem } from 'node:os';
import {
  findChromium,
  findNginxModule,
  installPackages,
  installSystemPackages,
  programs,
  run,
} from '../../scripts/prerequisites.mjs';
import { cleanUp } from '../support/cleanup.js';
import { printVerdicts } from './report.js';
import { prepareTrees } from './trees.js';

installSystemPackages({
  ...programs('nginx', 'caddy', 'wrk', 'ffmpeg', 'python3'),
  'libnginx-mod-http-image-filter': findNginxModule('image_filter'),
  chromium: findChromium(),
  'libnginx-mod-http-fancyindex': findNginxModule('fancyindex'),
});
installPackages();
run(process.execPath, 'build.mjs');

const { benchPages, benchSlowLink, benchPagedMillion } = await import('./bench-pages.js');
const { benchInteraction, benchMemory } = await import('./bench-interaction.js');
const { benchNginx, benchSidecar } = await import('./bench-servers.js');
const { benchLive } = await import('./bench-live.js');
const { benchBrowsing } = await import('./bench-browsing.js');
const { benchInside } = await import('./bench-inside.js');
const { benchPhotos } = await import('./bench-photos.js');
const PARTS = {
  browsing: benchBrowsing,
  pages: benchPages,
  'slow-link': benchSlowLink,
  interaction: benchInteraction,
  memory: benchMemory,
  inside: benchInside,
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

prepareTrees();
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of wanted) await PARTS[name]().finally(cleanUp);
printVerdicts();
