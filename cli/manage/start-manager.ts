// The handler for managing files, as `serve` and `sidecar` start it.
import { createHash, timingSafeEqual } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { createManager } from '../../sidecar/load-manager.ts';
import type Dirlight from '../../sidecar/types.d.cts';
import { wholeNumber } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { printable } from '../print.ts';

export const MANAGE_OPTIONS = {
  manage: { type: 'boolean', default: false },
  state: { type: 'string' },
  'max-file-mb': { type: 'string' },
  'trash-days': { type: 'string' },
} as const;

export const MANAGE_HELP = `  --state DIR       with --manage: where the trash, unfinished uploads, links and the log lie
  --max-file-mb N   with --manage: the largest upload (default: 1048576)
  --trash-days N    with --manage: how long the trash keeps an item (default: 30)`;

export interface ManageValues {
  manage: boolean;
  state?: string;
  'max-file-mb'?: string;
  'trash-days'?: string;
  quiet?: boolean;
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

export const isSameSecret = (a: string, b: string): boolean =>
  timingSafeEqual(digestOf(a), digestOf(b));

/** systemd names one for a service. Each writable folder gets its own. */
function usualState(dir: string): string {
  const { STATE_DIRECTORY, XDG_STATE_HOME = join(homedir(), '.local/state') } = process.env;
  const name = `${basename(dir).replace(/[^\w-]/g, '_')}-${digestOf(dir).toString('hex').slice(0, 8)}`;
  return join(STATE_DIRECTORY ?? join(XDG_STATE_HOME, 'dirlight'), name);
}

export function requireManageFor(
  values: ManageValues & Record<string, unknown>,
  ...more: string[]
): void {
  const given = ['state', 'max-file-mb', 'trash-days', ...more].find(
    (name) => values[name] !== undefined,
  );
  if (given && !values.manage) throw new UsageError(`--${given} needs --manage.`);
}

/** Whoever gets this far has logged in, and may do everything. `dir` is a real path. */
export function startManager(
  dir: string,
  values: ManageValues,
  own: Pick<Dirlight.ManageOptions, 'user' | 'index' | 'prefix'> & { isInert: boolean },
): { handle: Dirlight.Middleware; state: string } {
  const { isInert, ...more } = own;
  const number = (
    name: 'max-file-mb' | 'trash-days',
    most: number,
    unit = 1,
  ): number | undefined => {
    const text = values[name];
    return text === undefined ? undefined : unit * wholeNumber(name, text, 1, most);
  };
  const options: Dirlight.ManageOptions = {
    ...more,
    state: values.state ?? usualState(dir),
    authorize: () => true,
    maxFileBytes: number('max-file-mb', 2 ** 30, 2 ** 20),
    trashDays: number('trash-days', 36_500),
    logger({ time, user, action, path, to, refused }) {
      const line = [time, user, action, path, to && `to ${to}`, refused && `refused: ${refused}`];
      if (!values.quiet) console.log(printable(line.filter(Boolean).join(' ')));
    },
  };
  try {
    return { handle: createManager(dir, options, () => isInert), state: options.state };
  } catch (error) {
    const [, cause] = /^dirlight: (.*)/s.exec((error as Error).message) ?? [];
    if (!cause) throw error;
    throw new CommandError(
      `${cause[0]?.toUpperCase()}${cause.slice(1)}. --state DIR names the state folder.`,
    );
  }
}
