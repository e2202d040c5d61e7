// Finds the nginx that is to be set up, tests its config, and reloads it.
import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { CommandError } from '../errors.ts';
import { realPathOf } from '../install/plan.ts';
import {
  configWith,
  defaultConfigOf,
  findProgram,
  LISTING_MODULES,
  lackOf,
  OVERLAY_MODULES,
  type Program,
  run,
} from '../nginx/program.ts';
import { loadedAt, type Master, runningMasters, workersOf } from '../nginx/running.ts';
import { waitUntil } from './wait-until.ts';

export interface Control {
  config: string;
  /** Why this nginx cannot run listing.conf, and why not the overlay. */
  lack?: string;
  overlayLack?: string;
  /** Whether a file has changed since the running nginx read its config. */
  isBehind(path: string): boolean;
  /** These throw nginx's own message after `complaint`. */
  test(complaint: string, file?: string): void;
  reload(complaint: string): void;
}

const NO_NGINX = 'nginx is not installed, or not on the PATH. DIRLIGHT_NGINX can name it.';

const RELOAD_MILLISECONDS = 5000;
const CLOCK_ERROR_MILLISECONDS = 30;

/** Without `--config`, it is the default one. If that does not run, it is that of the only nginx whose config lies relative to its `-p`. */
function findTarget(
  program: Program | undefined,
  given?: string,
): { config?: string; master?: Master } {
  const running = program
    ? runningMasters().map((master) => ({ master, config: configWith(program, master) }))
    : [];
  const config = given ? resolve(given) : program && defaultConfigOf(program);
  const same = running.find(
    ({ master, config: own }) =>
      (!given && !master.config && !master.prefix) ||
      (config && realPathOf(own) === realPathOf(config)),
  );
  if (same || given) return { config, master: same?.master };
  const [only, other] = running.filter(
    ({ master }) => master.prefix && !isAbsolute(master.config ?? ''),
  );
  if (only && other)
    throw new CommandError(
      `Several nginx servers run, such as with ${only.config} and ${other.config}. Pass --config FILE.`,
    );
  return only ?? { config };
}

export function findControl(given?: string): Control {
  const program = findProgram();
  const { config, master } = findTarget(program, given);
  if (!config)
    throw new CommandError(
      program ? 'nginx does not name its config. Pass --config FILE.' : NO_NGINX,
    );

  const ask = (complaint: string, args: string[], file = config): void => {
    if (!program) throw new CommandError(NO_NGINX);
    const { isOk, output } = run(program.command, [
      '-c',
      file,
      ...(master?.options ?? []),
      ...args,
    ]);
    const hint = output.includes('Permission denied')
      ? '\nRun this as root, for example with sudo.'
      : '';
    if (!isOk) throw new CommandError(`${complaint}\n${output}${hint}`);
  };
  return {
    config,
    lack: program && lackOf(program, LISTING_MODULES),
    overlayLack: program && lackOf(program, OVERLAY_MODULES),
    isBehind: (path) =>
      Boolean(master && statSync(path).ctimeMs > loadedAt(master) + CLOCK_ERROR_MILLISECONDS),
    test: (complaint, file) => ask(complaint, ['-t'], file),
    reload(complaint) {
      const old = master ? workersOf(master) : [];
      ask(complaint, ['-s', 'reload']);
      // The signal only starts a reload, and until it ends the old workers answer.
      if (master)
        waitUntil(() => !workersOf(master).some((pid) => old.includes(pid)), RELOAD_MILLISECONDS);
    },
  };
}
