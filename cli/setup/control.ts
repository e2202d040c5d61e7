// Finds the nginx that is to be set up, tests its config, and reloads it.
import { resolve } from 'node:path';
import { CommandError } from '../errors.ts';
import { realPathOf } from '../install/plan.ts';
import { defaultConfigOf, findProgram, LISTING_MODULES, lackOf, run } from '../nginx/program.ts';
import { type Master, runningMasters, workersOf } from '../nginx/running.ts';

export interface Control {
  config: string;
  /** Why this nginx cannot run listing.conf. */
  lack?: string;
  /** These throw nginx's own message after `complaint`. */
  test(complaint: string): void;
  reload(complaint: string): void;
}

const NO_NGINX = 'nginx is not installed, or not on the PATH. DIRLIGHT_NGINX can name it.';

const RELOAD_MILLISECONDS = 5000;

/** The signal only starts a reload, and until it ends the old workers answer. */
function awaitNewWorkers(master: Master, old: string[]): void {
  const deadline = Date.now() + RELOAD_MILLISECONDS;
  while (Date.now() < deadline && workersOf(master).some((pid) => old.includes(pid)))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}

export function findControl(given?: string): Control {
  const program = findProgram();
  const config = given ? resolve(given) : program && defaultConfigOf(program);
  if (!config)
    throw new CommandError(
      program ? 'nginx does not name its config. Pass --config FILE.' : NO_NGINX,
    );
  const master = runningMasters().find((each) =>
    each.config ? realPathOf(each.config) === realPathOf(config) : !given,
  );
  const where = [...(given ? ['-c', config] : []), ...(master?.options ?? [])];

  const ask =
    (args: string[]) =>
    (complaint: string): void => {
      if (!program) throw new CommandError(NO_NGINX);
      const { isOk, output } = run(program.command, [...where, ...args]);
      const hint = output.includes('Permission denied')
        ? '\nRun this as root, for example with sudo.'
        : '';
      if (!isOk) throw new CommandError(`${complaint}\n${output}${hint}`);
    };
  return {
    config,
    lack: program && lackOf(program, LISTING_MODULES),
    test: ask(['-t']),
    reload(complaint) {
      const old = master ? workersOf(master) : [];
      ask(['-s', 'reload'])(complaint);
      if (master) awaitNewWorkers(master, old);
    },
  };
}
