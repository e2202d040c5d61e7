// tests/released/ has no built page, so the benchmark builds a release from the history.
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { runToEnd } from '../support/processes.js';
import { scratch } from '../support/trees.js';

export const LAST_RELEASE = '0e97f33';

/** A folder with that commit's `nginx/` and built `_autoindex/`. It is kept between runs. */
export async function builtRelease(commit) {
  const kept = join(tmpdir(), `dirlight-bench-release-${commit}`);
  if (existsSync(kept)) return kept;
  const work = scratch();
  async function step(advice, command, ...args) {
    const { code, output } = await runToEnd(command, args, { cwd: work });
    if (code !== 0) throw new Error(`The release ${commit} cannot be built. ${advice}\n${output}`);
  }

  const noHistory =
    'It needs a git clone with that commit. In a shallow one, run "git fetch --unshallow".';
  await step(noHistory, 'git', '-C', ROOT, 'archive', '-o', join(work, 'source.tar'), commit);
  console.log(`Building the release ${commit} in ${kept}`);
  await step('Its source could not be unpacked.', 'tar', '-xf', 'source.tar');
  // Its own versions of the libraries are part of its speed.
  await step(
    'Its npm packages could not be installed.',
    'npm',
    'ci',
    '--include=dev',
    '--ignore-scripts',
  );
  await step('Its build has failed.', process.execPath, 'build.mjs');

  // The folder gets its name only when it is whole.
  const whole = join(work, 'whole');
  mkdirSync(whole);
  for (const name of ['nginx', '_autoindex']) renameSync(join(work, name), join(whole, name));
  renameSync(whole, kept);
  return kept;
}
