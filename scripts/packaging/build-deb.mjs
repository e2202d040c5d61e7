// Builds the Debian package from the built project and deploy/debian/. It needs no root.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isShipped } from '../build/build-archive.mjs';
import { buildStandaloneServer } from '../build/build-server.mjs';
import { manifest, ROOT } from '../project.mjs';

const HOME = 'usr/share/dirlight';
const DOC = 'usr/share/doc/dirlight';
const CONFIG = 'etc/dirlight/_autoindex-config.js';
const CUSTOM = 'etc/dirlight/custom';
const PROGRAMS = ['usr/bin/dirlight', 'DEBIAN/postinst', 'DEBIAN/prerm'];
const MAINTAINER = 'The Dirlight authors <dirlight@dirlight.invalid>';

/** Path in the package, and path in the project. */
const COPIES = {
  [`${HOME}/_autoindex`]: '_autoindex',
  [`${HOME}/nginx`]: 'nginx',
  [`${DOC}/README.md`]: 'README.md',
  [`${DOC}/SECURITY.md`]: 'SECURITY.md',
  [`${DOC}/CONTRIBUTING.md`]: 'CONTRIBUTING.md',
  [`${DOC}/docs`]: 'docs',
  [`${DOC}/examples/dirlight-sidecar.service`]: 'deploy/dirlight-sidecar.service',
  [`${DOC}/examples/dirlight-index.service`]: 'deploy/dirlight-index.service',
  [`${DOC}/examples/dirlight-index.timer`]: 'deploy/dirlight-index.timer',
  [`${DOC}/examples/dirlight-manage.service`]: 'deploy/dirlight-manage.service',
  // Never change this file's text: dpkg would ask every operator who has edited it what to do.
  [CONFIG]: 'deploy/debian/empty-config.txt',
  'usr/bin/dirlight': 'deploy/debian/dirlight',
  'DEBIAN/postinst': 'deploy/debian/postinst',
  'DEBIAN/prerm': 'deploy/debian/prerm',
};

/**
 * For dpkg, 1.0.0~rc.1 comes before 1.0.0, and 1.0.0-rc.1 after it.
 * @type {(version: string) => string}
 */
export const debianVersion = (version) => version.replaceAll('-', '~');

/** @type {(version: string, kibibytes: number) => string} */
const control = (version, kibibytes) => `Package: dirlight
Version: ${version}
Architecture: all
Maintainer: ${MAINTAINER}
Installed-Size: ${kibibytes}
Recommends: nginx
Suggests: nodejs (>= 18)
Section: httpd
Priority: optional
Description: file browser for nginx's directory listing
 Dirlight turns stock nginx's directory listing into a fast file browser. It
 needs no third-party module and no backend. The package changes no site: you
 include its snippets where you want them.
 .
 Only the optional dirlight command needs Node.js.
`;

/** @type {(version: string) => string} */
const changelog = (version) => `dirlight (${version}) unstable; urgency=medium

  * Package Dirlight ${manifest.version}.

 -- ${MAINTAINER}  ${new Date().toUTCString().replace('GMT', '+0000')}
`;

const copyright = () => `${fs.readFileSync(join(ROOT, 'LICENSE'), 'utf8')}
The page and the command contain libraries by other authors. Their copyright
notices and licences are in these files:

  /${HOME}/_autoindex/LICENSES.txt
  /${HOME}/dist/LICENSES.txt

Debian keeps the full text of the Apache License 2.0, which some of them use,
in /usr/share/common-licenses/Apache-2.0.
`;

/** @param {string} stage */
const entriesOf = (stage) =>
  fs
    .readdirSync(stage, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((path) => ({ path, stats: fs.lstatSync(join(stage, path)) }));

/**
 * @param {string} stage
 * @param {string} version
 */
async function fill(stage, version) {
  /** @type {(path: string, content: string | Buffer) => void} */
  const write = (path, content) => {
    fs.mkdirSync(dirname(join(stage, path)), { recursive: true });
    fs.writeFileSync(join(stage, path), content);
  };
  for (const [to, from] of Object.entries(COPIES))
    fs.cpSync(join(ROOT, from), join(stage, to), { recursive: true, filter: isShipped });
  fs.rmSync(join(stage, HOME, '_autoindex/custom'), { recursive: true });
  fs.mkdirSync(join(stage, CUSTOM));
  write(
    'usr/share/man/man1/dirlight.1.gz',
    gzipSync(fs.readFileSync(join(ROOT, 'dist/dirlight.1')), { level: 9 }),
  );
  await buildStandaloneServer(join(stage, HOME, 'dist'));
  const { name, license, type, main } = manifest;
  const installed = { name, version: manifest.version, license, type, main };
  write(`${HOME}/package.json`, `${JSON.stringify(installed, null, 2)}\n`);
  write(`${DOC}/copyright`, copyright());
  write(`${DOC}/changelog.gz`, gzipSync(changelog(version), { level: 9 }));

  const files = entriesOf(stage).filter(
    ({ path, stats }) => stats.isFile() && !path.startsWith('DEBIAN/'),
  );
  /** @type {(file: { path: string }) => string} */
  const md5Line = ({ path }) => {
    const content = fs.readFileSync(join(stage, path));
    return `${createHash('md5').update(content).digest('hex')}  ${path}\n`;
  };
  const checked = files.filter(({ path }) => path !== CONFIG);
  const kibibytes = files.reduce((sum, { stats }) => sum + Math.ceil(stats.size / 1024), 0);
  write('DEBIAN/md5sums', checked.map(md5Line).join(''));
  write('DEBIAN/conffiles', `/${CONFIG}\n`);
  write('DEBIAN/control', control(version, kibibytes));

  // The builder's umask must not decide what nginx can read.
  fs.chmodSync(stage, 0o755);
  for (const { path, stats } of entriesOf(stage))
    fs.chmodSync(join(stage, path), stats.isDirectory() || PROGRAMS.includes(path) ? 0o755 : 0o644);
  // Last, because chmod would follow the link to this machine's own config.
  fs.symlinkSync(`/${CONFIG}`, join(stage, HOME, '_autoindex/_autoindex-config.js'));
  fs.symlinkSync(`/${CUSTOM}`, join(stage, HOME, '_autoindex/custom'));
}

/**
 * Writes the package into `folder`, and returns its path.
 * @param {string} folder
 */
export async function buildDeb(folder) {
  const version = debianVersion(manifest.version);
  const file = join(folder, `dirlight_${version}_all.deb`);
  const stage = fs.mkdtempSync(join(tmpdir(), 'dirlight-deb-'));
  try {
    await fill(stage, version);
    // Ubuntu's default is zstd, which Debian 11 cannot unpack.
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zxz', '-z2', '--build', stage, file]);
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
  return file;
}
