import { resolve } from 'node:path';
import { isRecord } from '../core/is-record.ts';
import {
  areWords,
  checkOptions,
  FLAG,
  FUNCTION,
  type Kind,
  requireFolder,
  WORDS,
  whole,
} from './check-options.ts';
import { warnOfFunctions } from './page-config.ts';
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
    /** Whether a file, by its real path, may have been uploaded by anyone. */
    isUploaded?(real: string): boolean;
    /** For a share link: the only name of the folder that may be seen. */
    only?: string;
    /** What else the page is told of its server, such as `manage` for a handler at `_autoindex/manage/`. */
    words?: string[];
  };

export const isPublicUrl = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^https?:\/\/[^/@?#]+(?:\/[^?#]*)?$/i.test(value) &&
  URL.canParse(value);

const OPTIONS: { [Key in keyof Required<dirlight.Options>]: [Kind, fallback: Settings[Key]] } = {
  onErrorStatus4xx: [FLAG, true],
  fallthrough: [FLAG, false],
  dotfiles: [FLAG, false],
  followLinks: [FLAG, false],
  exclude: [WORDS, []],
  authorize: [FUNCTION, undefined],
  ui: [FLAG, true],
  config: [
    [
      'an object, or a function that gives one',
      (value) => isRecord(value) || typeof value === 'function',
    ],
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
  const root = resolve(requireFolder(dir));
  const settings = { ...checkOptions(OPTIONS, options), root } as Settings;
  for (const glob of settings.exclude.filter((each) => /\[![^\]]/.test(each)))
    process.emitWarning(
      `dirlight: in exclude "${glob}", [!x] matches ! and x. For all but x, write [^x].`,
    );
  if (isRecord(settings.config)) warnOfFunctions(settings.config);
  return settings;
}
