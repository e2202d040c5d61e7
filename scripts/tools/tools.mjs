// Every program, nginx module and font that the tests and the other checks use. `npm test` installs
// from this table, and a test can reach only what is declared here for its project.
import { readdirSync } from 'node:fs';

/** The folders of tests/ that Playwright runs, in this order after the quick tests. Short tests fill the end of a run. */
export const PROJECTS = [
  'package',
  'browser',
  'faults',
  'journeys',
  'nginx',
  'cli',
  'sidecar',
  'unit',
];

/** `npm run test:quick` runs these. Here, only a test with SYSTEM_TAG gets more than the base tools. */
export const QUICK_PROJECTS = ['unit', 'sidecar'];
export const SYSTEM_TAG = '@system';

const WITH_NGINX = ['bench', 'smoke', 'soak', 'differential'];

/** The commands that build and check the packages. They use no nginx of this machine. */
const PACKAGING = ['release', 'check-deb', 'check-image'];
const IN_NEW_ROOT = ['check-deb', 'check-image'];

export const COMMANDS = [...WITH_NGINX, ...PACKAGING, 'compare-office'];

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} [debian] Its Debian package. Node and npm have none.
 * @property {'all' | string[]} usedBy Projects and commands. 'all' marks a base tool, which every
 *   Debian and macOS system has.
 * @property {'program' | 'module' | 'font'} [kind] Default: 'program'.
 * @property {string} [variable] An environment variable that names another copy of it.
 * @property {() => string[]} [places] Names or paths to try. Default: its name.
 */

/** @type {(debian: string | undefined, names: string) => Tool[]} */
const base = (debian, names) => names.split(' ').map((name) => ({ name, debian, usedBy: 'all' }));

/** @type {(file: string) => string[]} */
const inModuleFolders = (file) =>
  [process.env.DIRLIGHT_NGINX_MODULES, '/usr/lib/nginx/modules', '/usr/lib64/nginx/modules']
    .filter(Boolean)
    .map((folder) => `${folder}/${file}`);

/** @type {(name: string, usedBy: string[]) => Tool} */
const nginxModule = (name, usedBy) => ({
  kind: 'module',
  name,
  debian: `libnginx-mod-http-${name.replaceAll('_', '-')}`,
  usedBy,
  places: () => inModuleFolders(`ngx_http_${name}_module.so`),
});

const WITH_CHROMIUM = ['browser', 'faults', 'journeys', 'package', 'bench'];

/** @type {(name: string, debian: string) => Tool} */
const font = (name, debian) => ({
  kind: 'font',
  name,
  debian,
  usedBy: [...WITH_CHROMIUM, 'smoke'],
  places: () => [`/usr/share/fonts/truetype/dejavu/${name}.ttf`],
});

/** @type {Tool[]} */
export const TOOLS = [
  { name: 'node', usedBy: 'all', places: () => [process.execPath] },
  { name: 'npm', usedBy: 'all' },
  ...base('dash', 'sh'),
  ...base('bash', 'bash'),
  ...base('coreutils', 'base64 cat chmod env head ln mkdir mkfifo mv rm sha256sum sort split wc'),
  ...base('diffutils', 'diff'),
  ...base('findutils', 'find xargs'),
  ...base('grep', 'grep'),
  ...base('gzip', 'gzip'),
  ...base('libc-bin', 'iconv'),
  ...base('tar', 'tar'),

  {
    name: 'nginx',
    debian: 'nginx',
    usedBy: [...PROJECTS, ...WITH_NGINX],
    variable: 'DIRLIGHT_NGINX',
  },
  nginxModule('image_filter', ['nginx', 'browser', 'bench', 'differential']),
  nginxModule('fancyindex', ['nginx', 'bench']),

  {
    name: 'chromium',
    debian: 'chromium',
    usedBy: WITH_CHROMIUM,
    variable: 'DIRLIGHT_CHROMIUM',
    places: () => ['chromium', 'chromium-browser', 'google-chrome'],
  },
  // Tests measure text. A browser's package is content with any font, and these have known widths.
  font('DejaVuSans', 'fonts-dejavu-core'),
  font('DejaVuSansCondensed', 'fonts-dejavu-extra'),

  { name: 'curl', debian: 'curl', usedBy: ['sidecar', 'browser', 'cli', 'bench'] },
  { name: '7zz', debian: '7zip', usedBy: ['unit', 'browser'] },
  { name: 'bsdtar', debian: 'libarchive-tools', usedBy: ['unit'] },
  { name: 'bzip2', debian: 'bzip2', usedBy: ['unit', 'browser', 'bench'] },
  { name: 'dpkg', debian: 'dpkg', usedBy: ['unit'] },
  { name: 'rpmbuild', debian: 'rpm', usedBy: ['unit', 'browser'] },
  { name: 'xz', debian: 'xz-utils', usedBy: ['unit', 'browser', 'bench', 'smoke'] },
  { name: 'ffmpeg', debian: 'ffmpeg', usedBy: ['unit', 'browser', 'faults', 'bench'] },
  { name: 'lftp', debian: 'lftp', usedBy: ['nginx'] },
  { name: 'openssl', debian: 'openssl', usedBy: ['nginx', 'browser', 'bench'] },
  { name: 'pdftotext', debian: 'poppler-utils', usedBy: ['browser'] },
  { name: 'pip3', debian: 'python3-pip', usedBy: ['nginx'] },
  {
    name: 'python3',
    debian: 'python3',
    usedBy: ['unit', 'browser', 'bench', 'smoke', 'compare-office'],
  },
  { name: 'rclone', debian: 'rclone', usedBy: ['nginx'] },
  { name: 'setfacl', debian: 'acl', usedBy: ['cli'] },
  { name: 'setpriv', debian: 'util-linux', usedBy: ['cli'] },
  { name: 'timeout', debian: 'coreutils', usedBy: ['nginx'] },
  { name: 'unzip', debian: 'unzip', usedBy: ['unit', 'browser', 'faults'] },
  { name: 'wget', debian: 'wget', usedBy: ['nginx', 'browser'] },
  { name: 'xorriso', debian: 'xorriso', usedBy: ['unit', 'browser'] },
  { name: 'zip', debian: 'zip', usedBy: ['unit', 'browser'] },
  { name: 'zstd', debian: 'zstd', usedBy: ['unit', 'browser', 'bench'] },

  { name: 'git', debian: 'git', usedBy: ['package', 'bench'] },
  // npm clones with git-submodule, a shell script that needs these three.
  { name: 'basename', debian: 'coreutils', usedBy: ['package', 'compare-office'] },
  { name: 'sed', debian: 'sed', usedBy: ['package', 'compare-office'] },
  { name: 'uname', debian: 'coreutils', usedBy: ['package', 'compare-office'] },

  // No Debian package is named, since dpkg-deb is missing only on other systems.
  { name: 'dpkg-deb', usedBy: ['unit', 'browser', 'package', 'release', 'check-deb'] },
  { name: 'lintian', debian: 'lintian', usedBy: ['check-deb'] },
  { name: 'systemd-nspawn', debian: 'systemd-container', usedBy: ['check-deb'] },
  { name: 'buildah', debian: 'buildah', usedBy: ['check-image'] },
  { name: 'apt-config', debian: 'apt', usedBy: IN_NEW_ROOT },
  { name: 'chroot', debian: 'coreutils', usedBy: IN_NEW_ROOT },
  { name: 'ip', debian: 'iproute2', usedBy: IN_NEW_ROOT },
  { name: 'mmdebstrap', debian: 'mmdebstrap', usedBy: IN_NEW_ROOT },
  { name: 'mount', debian: 'mount', usedBy: IN_NEW_ROOT },
  { name: 'unshare', debian: 'util-linux', usedBy: IN_NEW_ROOT },

  { name: 'lowriter', debian: 'libreoffice-writer', usedBy: ['compare-office'] },
  // With it, LibreOffice imports a document's equations.
  { name: 'lomath', debian: 'libreoffice-math', usedBy: ['compare-office'] },
  // LibreOffice starts from a shell script that needs these too.
  { name: 'dirname', debian: 'coreutils', usedBy: ['compare-office'] },
  { name: 'ls', debian: 'coreutils', usedBy: ['compare-office'] },
  { name: 'localc', debian: 'libreoffice-calc', usedBy: ['compare-office'] },

  { name: 'apt-file', debian: 'apt-file', usedBy: ['bench'] },
  {
    name: 'apt-helper',
    debian: 'apt',
    usedBy: ['bench'],
    places: () => ['/usr/lib/apt/apt-helper'],
  },
  { name: 'apt-get', debian: 'apt', usedBy: ['bench'] },
  { name: 'plocate', debian: 'plocate', usedBy: ['bench'] },
  { name: 'plocate-build', debian: 'plocate', usedBy: ['bench'] },
  { name: 'caddy', debian: 'caddy', usedBy: ['bench'] },
  { name: 'sync', debian: 'coreutils', usedBy: ['bench'] },
  { name: 'wrk', debian: 'wrk', usedBy: ['bench'] },
  { name: 'firefox-esr', debian: 'firefox-esr', usedBy: ['smoke'], variable: 'DIRLIGHT_FIREFOX' },
  { name: 'Xvfb', debian: 'xvfb', usedBy: ['smoke'] },
  {
    name: 'MiniBrowser',
    debian: 'webkit2gtk-driver',
    usedBy: ['smoke'],
    places: () =>
      readdirSync('/usr/lib').flatMap((folder) =>
        ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`),
      ),
  },
];

/**
 * The base tools, and those of these projects and commands.
 * @param {string[]} users
 * @returns {Tool[]}
 */
export const toolsFor = (users) =>
  TOOLS.filter(({ usedBy }) => usedBy === 'all' || usedBy.some((user) => users.includes(user)));
