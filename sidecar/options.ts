import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FolderAddress } from './policy.ts';
import type dirlight from './types.d.cts';

type Optional = 'authorize' | 'config' | 'logger' | 'publicUrl';

export type Settings = Required<Omit<dirlight.Options, Optional>> &
  Pick<dirlight.Options, Optional> & {
    root: string;
    /** For `dirlight sidecar`: makes the test of whether nginx lists a folder to all who may list `start`. It may refuse the request. */
    zoneOf?(start: FolderAddress): (folder: FolderAddress) => boolean;
    /** Why `?latest` takes no path. */
    latestRefusal?: string;
  };

type Kind = [expected: string, accepts: (value: unknown) => boolean];

const areWords = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item);
export const isPublicUrl = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^https?:\/\/[^/@?#]+(?:\/[^?#]*)?$/i.test(value) &&
  URL.canParse(value);
const whole = (least: number): Kind => [
  `a whole number, ${least} or more`,
  (value) => Number.isSafeInteger(value) && Number(value) >= least,
];
const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
const WORDS: Kind = ['an array of non-empty strings', areWords];
const FUNCTION: Kind = ['a function', (value) => typeof value === 'function'];

const OPTIONS: { [Key in keyof Required<dirlight.Options>]: [Kind, fallback: Settings[Key]] } = {
  onErrorStatus4xx: [FLAG, true],
  fallthrough: [FLAG, false],
  dotfiles: [FLAG, false],
  followLinks: [FLAG, false],
  exclude: [WORDS, []],
  authorize: [FUNCTION, undefined],
  ui: [FLAG, true],
  config: [
    ['an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)],
    undefined,
  ],
  index: [WORDS, ['index.html']],
  indexHides: [FLAG, false],
  defaultFormat: [['info or plain', (value) => value === 'info' || value === 'plain'], 'info'],
  recursive: [FLAG, false],
  du: [FLAG, false],
  checksum: [FLAG, false],
  cors: [
    [
      'true, false or an array of origins',
      (value) => typeof value === 'boolean' || areWords(value),
    ],
    false,
  ],
  publicUrl: [['an http:// or https:// URL without a query or a login', isPublicUrl], undefined],
  logger: [FUNCTION, undefined],
  cacheBytes: [whole(1), 128 * 2 ** 20],
  maxLimit: [whole(1), 10_000],
  maxDepth: [whole(1), 32],
  maxEntries: [whole(1), 1_000_000],
  maxJobs: [whole(1), 4],
  maxQueue: [whole(0), 32],
};

/** Checks the arguments of `dirlight()` and fills in the defaults. */
export function resolveOptions(dir: unknown, options: unknown): Settings {
  if (typeof dir !== 'string' || !dir)
    throw new TypeError('dirlight: the first argument must be the path of a folder');
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory())
    throw new TypeError(`dirlight: ${dir} is not a folder`);
  const given = options ?? {};
  const valid = `The options are ${Object.keys(OPTIONS).join(', ')}.`;
  if (typeof given !== 'object' || Array.isArray(given))
    throw new TypeError(`dirlight: options must be an object. ${valid}`);
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(OPTIONS, key));
  if (unknown) throw new TypeError(`dirlight: unknown option "${unknown}". ${valid}`);

  const values = Object.entries(OPTIONS).map(([key, [[expected, accepts], fallback]]) => {
    const value = (given as Record<string, unknown>)[key];
    if (value !== undefined && !accepts(value))
      throw new TypeError(`dirlight: option "${key}" must be ${expected}`);
    return [key, value ?? fallback];
  });
  const settings: Settings = { ...Object.fromEntries(values), root: resolve(dir) };
  for (const glob of settings.exclude.filter((each) => /\[![^\]]/.test(each)))
    process.emitWarning(
      `dirlight: in exclude "${glob}", [!x] matches ! and x. For all but x, write [^x].`,
    );
  return settings;
}
