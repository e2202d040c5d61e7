import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { chosenProjects } from '../../scripts/test/chosen-projects.mjs';
import { PROJECTS } from '../../scripts/tools/tools.mjs';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

test('projects are chosen as Playwright chooses them', () => {
  for (const [line, projects] of [
    ['-g unit', PROJECTS],
    ['--project unit', ['unit']],
    ['--project=unit zip.test', ['unit']],
    ['zip.test --project unit cli -g nginx', ['unit', 'cli']],
    ['--project=cli --project unit --project=cli', ['cli', 'unit']],
    ['--project=UNIT --project=side*', ['unit', 'sidecar']],
  ])
    expect(chosenProjects(line.split(' ')), line).toEqual(projects);
  for (const line of [
    '--project',
    '--project=',
    '--project unit uni',
    '--project=un.t',
    '--project (',
  ])
    expect(() => chosenProjects(line.split(' ')), line).toThrow('The projects are package, ');
});

/** `npm test` with nothing on the PATH. Without apt-get, it names the packages that it would install. */
const onBareMachine = (...args) =>
  runToEnd(process.execPath, [join(ROOT, 'scripts/test/test.mjs'), ...args], {
    env: { DIRLIGHT_MACHINE_PATH: scratch(), DIRLIGHT_CHROMIUM: '' },
  });

test('only the packages of the chosen projects are installed', async () => {
  const asked = async (...args) => {
    const words = (await onBareMachine(...args)).output.split(/\s+/);
    return ['chromium', 'curl', 'git', 'rclone', 'xorriso'].filter((name) => words.includes(name));
  };
  expect(await asked('--project', 'unit')).toEqual(['xorriso']);
  expect(await asked('--project=sidecar', '--project=journeys')).toEqual(['chromium', 'curl']);
  expect(await asked()).toHaveLength(5);
});

test('an unknown project is refused before anything is installed', async () => {
  expect(await onBareMachine('--project', 'unit', 'units')).toEqual({
    code: 2,
    output: `Unknown project "units". The projects are ${PROJECTS.join(', ')}.\n`,
  });
});
