// `npm test`. Arguments go to Playwright: `npm test -- --project unit`.
import {
  findChromium,
  findNginxModule,
  installPackages,
  installSystemPackages,
  programs,
  run,
} from './prerequisites.mjs';

installSystemPackages({
  ...programs(
    'nginx',
    'wget',
    'curl',
    'rclone',
    'lftp',
    'zip',
    'unzip',
    'xorriso',
    'zstd',
    'openssl',
    'git',
    'ffmpeg',
    'dpkg',
  ),
  chromium: findChromium(),
  'poppler-utils': programs('pdftotext').pdftotext,
  'python3-pip': programs('pip3').pip3,
  'libnginx-mod-http-image-filter': findNginxModule('image_filter'),
});
installPackages();
run('npm', 'run', '--silent', 'lint');
run('npm', 'run', '--silent', 'typecheck');
run(process.execPath, 'build.mjs');
run(process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2));
