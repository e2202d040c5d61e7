// `npm run package`: writes the archive, the .deb and their checksums to release/.
import { relative } from 'node:path';
import { RELEASE } from '../build/build-archive.mjs';
import { ROOT } from '../project.mjs';
import { findTool } from '../tools/find-tool.mjs';
import { buildPackages } from './build-packages.mjs';

if (!findTool({ name: 'dpkg-deb' })) {
  console.error(
    'The .deb needs dpkg-deb, which is not installed. Use Debian or Ubuntu, or install your system\'s "dpkg" package. The archive is ready in release/.',
  );
  process.exit(1);
}
for (const path of Object.values(await buildPackages(RELEASE))) console.log(relative(ROOT, path));
