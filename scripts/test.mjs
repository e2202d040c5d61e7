// `npm test`. Arguments go to Playwright: `npm test -- --project unit`.
import { installPackages, run } from './prerequisites.mjs';
import { installSystemPackages } from './system-packages.mjs';
import { PROJECTS } from './tools.mjs';

installSystemPackages(PROJECTS);
installPackages();
run('npm', 'run', '--silent', 'lint');
run('npm', 'run', '--silent', 'typecheck');
run(process.execPath, 'build.mjs');
run(process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2));
