// What a service may do as nginx's user.
import { spawnSync } from 'node:child_process';
import { CommandError } from '../../errors.ts';
import type { Config } from '../../zones/config.ts';
import { idsOf } from '../../zones/reader.ts';

/** It prints the place of each argument that passes the test. */
const probe = (test: string): string =>
  `at=0; for path; do ${test} && echo $at; at=$((at + 1)); done`;

const TESTS = { read: '[ -r "$path" ]', write: '[ -w "$path" ] && [ -x "$path" ]' };

/** The first path that nginx's user may not use so. Only root can tell, and only root can set up units. */
export function firstDenied(
  { worker }: Config,
  use: keyof typeof TESTS,
  paths: string[],
): string | undefined {
  const ids = worker && process.getuid?.() === 0 && idsOf(worker.user, worker.group);
  if (!ids) return undefined;
  // A child process can get only one group.
  const allowed = ids.gids.flatMap((gid) => {
    const options = { uid: ids.uid, gid, cwd: '/', encoding: 'utf8' } as const;
    const { status, stdout, error } = spawnSync(
      '/bin/sh',
      ['-c', probe(TESTS[use]), 'sh', ...paths],
      options,
    );
    if (status !== 0)
      throw new CommandError(
        `The permissions of ${worker.user} cannot be tried: ${error?.message ?? status}.`,
      );
    return stdout.split('\n');
  });
  return paths.find((_, at) => !allowed.includes(`${at}`));
}
