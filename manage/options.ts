import { realpathSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { isRecord } from '../core/is-record.ts';
import {
  checkOptions,
  FUNCTION,
  type Kind,
  requireFolder,
  WORDS,
  whole,
} from '../sidecar/check-options.ts';
import type Dirlight from '../sidecar/types.d.cts';

type Optional = 'logger' | 'minFreeBytes' | 'prefix';

export type Settings = Required<Omit<Dirlight.ManageOptions, Optional>> &
  Pick<Dirlight.ManageOptions, Optional> & {
    /** A real path. */
    root: string;
    isInert(): boolean;
  };

const TEXT: Kind = [
  'the path of a folder outside the web root',
  (value) => typeof value === 'string' && value !== '',
];
const POSITIVE: Kind = ['a number above 0', (value) => typeof value === 'number' && value > 0];

/** Login middleware mostly leaves the user in `req.user`. */
function usualUser(req: IncomingMessage): string | undefined {
  const { user } = req as { user?: unknown };
  const name = isRecord(user) ? (user.username ?? user.email ?? user.name ?? user.id) : user;
  return typeof name === 'string' || typeof name === 'number' ? `${name}` : undefined;
}

const OPTIONS: Record<keyof Dirlight.ManageOptions, [Kind, fallback?: unknown]> = {
  state: [TEXT],
  authorize: [FUNCTION],
  user: [FUNCTION, usualUser],
  logger: [FUNCTION],
  index: [WORDS, ['index.html', 'index.htm']],
  prefix: [
    ['a URL path such as /files/', (value) => typeof value === 'string' && value.startsWith('/')],
  ],
  maxFileBytes: [whole(0), 2 ** 40],
  minFreeBytes: [whole(0)],
  maxOpenUploads: [whole(1), 100],
  uploadHours: [POSITIVE, 24],
  trashDays: [POSITIVE, 30],
};

export function resolveOptions(
  dir: unknown,
  options: unknown,
  isInert: Settings['isInert'],
): Settings {
  const root = realpathSync(requireFolder(dir));
  const values = checkOptions(OPTIONS, options);
  for (const key of ['state', 'authorize'] as const)
    if (!values[key])
      throw new TypeError(
        `dirlight: manage needs the option "${key}", which must be ${OPTIONS[key][0][0]}`,
      );
  return { ...values, root, isInert } as Settings;
}
