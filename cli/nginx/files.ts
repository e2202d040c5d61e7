// Where a config's files come from: the disk, or the output of `nginx -T`.

import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { decodeBytes } from '../../core/name-bytes.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';

export interface ConfigFiles {
  main: string;
  /** The files that an `include` names, in nginx's order. */
  find(pattern: string): string[];
  /** Throws an Error that names the cause. */
  read(path: string): string;
}

const MAX_BYTES = 64 * 2 ** 20;
const WILDCARD = /[*?[]/;

/** As glob(3), which knows only `*`, `?` and brackets. */
const matcherOf = (glob: string): ((path: string) => boolean) =>
  picomatch(glob.replace(/[(){}|+@]/g, '\\$&'), { noglobstar: true, nonegate: true, posix: true });

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** As for glob(3), a link to nothing is there too. */
function isListed(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** The paths on disk that an absolute glob matches. */
export function globDisk(glob: string, isThere: (path: string) => boolean = existsSync): string[] {
  const descend = (paths: string[], part: string): string[] =>
    paths.flatMap((path) =>
      (WILDCARD.test(part) ? namesIn(path).filter((name) => matcherOf(part)(name)) : [part]).map(
        (name) => join(path, name),
      ),
    );
  return glob.split('/').reduce(descend, ['/']).filter(isThere);
}

function readDisk(path: string | 0): string {
  const name = path || 'The standard input';
  try {
    if (path && statSync(path).size > MAX_BYTES) throw new CommandError(`${name} is over 64 MiB.`);
    return decodeBytes(readFileSync(path));
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: 'does not exist',
      EISDIR: 'is a folder',
      EACCES: 'may not be read by you; try: sudo nginx -T | dirlight doctor --config -',
    };
    if (!codeOf(error)) throw error;
    throw new CommandError(`${name} ${causes[codeOf(error)] ?? `gives ${codeOf(error)}`}.`);
  }
}

/** A relative include starts at the main file's folder; for a site's own file, at the one above. */
function diskFiles(main: string): ConfigFiles {
  const folder = dirname(main);
  const isSiteFile = /\/(?:sites-\w+|conf\.d|http\.d|vhosts\.d)$/.test(folder);
  return {
    main,
    read: readDisk,
    find(pattern) {
      const path = resolve(isSiteFile ? dirname(folder) : folder, pattern);
      return WILDCARD.test(pattern) ? globDisk(path, isListed) : [path];
    },
  };
}

function dumpedFiles(dump: string): ConfigFiles {
  const [, ...parts] = dump.split(/^# configuration file (.+):\r?\n/m);
  const texts = new Map<string, string>();
  for (let at = 0; at < parts.length; at += 2) texts.set(parts[at] as string, parts[at + 1] ?? '');
  const [main] = texts.keys();
  if (!main) {
    throw new CommandError(
      'The standard input is not the output of "nginx -T". Where nginx rejects its config it prints none: give the file itself, as in --config /etc/nginx/nginx.conf.',
    );
  }
  // With 2>&1, nginx's verdict follows the last file.
  const read = (path: string): string =>
    texts.get(path)?.replace(/^nginx: .*/gm, '') ?? readDisk(path);
  const absolute = (path: string): string => resolve(dirname(main), path);
  return {
    main,
    read,
    find(pattern) {
      const path = absolute(pattern);
      const matches = WILDCARD.test(pattern) ? matcherOf(path) : (other: string) => other === path;
      const found = [...texts.keys()].filter((name) => matches(resolve(name)));
      return found.length || WILDCARD.test(pattern) ? found : [path];
    },
  };
}

/** `source` is the path of the main file, or `-` for a dump on the standard input. */
export const configFiles = (source: string): ConfigFiles =>
  source === '-' ? dumpedFiles(readDisk(0)) : diskFiles(resolve(source));
