// `npm test`. Arguments go to Playwright: `npm test -- --project unit`.

import { installSystemPackages } from '../tools/system-packages.mjs';
import { check } from './check.mjs';
import { chosenProjects } from './chosen-projects.mjs';

const args = process.argv.slice(2);
let projects;
try {
  projects = chosenProjects(args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(2);
}
installSystemPackages(projects);
check(args);
