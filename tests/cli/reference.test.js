import { readProjectFile } from '../support/documented.js';
import { runCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';

const optionsIn = (text) => [...new Set(text.match(/--[a-z][a-z-]*/g))].sort();

for (const command of ['setup', 'install', 'doctor', 'serve', 'sidecar', 'index', 'find']) {
  test(`the reference has the options of ${command} --help`, async () => {
    const section = readProjectFile('docs/command.md')
      .split('\n## ')
      .find((each) => each.startsWith(command));
    expect(optionsIn(section)).toEqual(optionsIn((await runCli([command, '--help'])).output));
  });
}
