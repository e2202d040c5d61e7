import { normalised } from '../../../core/normalise.ts';

/** By the length of their hex digits. */
const ALGORITHMS = { 32: 'MD5', 40: 'SHA-1', 64: 'SHA-256', 128: 'SHA-512' } as const;
export type Algorithm = (typeof ALGORITHMS)[keyof typeof ALGORITHMS];

export const algorithmOf = (hash: string): Algorithm => ALGORITHMS[hash.length as 32];
export const isWeak = (hash: string): boolean => hash.length < 64;

const HASH = String.raw`(?<hash>[\da-f]{32,128})`;
const TAG = '(?:md5|sha-?1|sha2?-?(?:256|512))';
const FORMS = [
  // GNU, BSD's -r, and a hash alone
  String.raw`(?:${TAG}[:=] ?)?${HASH}(?:[ \t][ *]?(?<name>.*))?`,
  // BSD and OpenSSL
  String.raw`(?:${TAG} ?)?\((?<name>.*)\) ?= ?${HASH}\s*`,
  // PowerShell
  String.raw`${TAG}\s+${HASH}\s+(?!\s)(?<name>.*)`,
].map((form) => new RegExp(`^\\\\?${form}$`, 'is'));

/** Others, whose hashes are as long as ours. Gentoo names them in a comment above their lines. */
const FOREIGN = /blake|sha3[-_ ]|whirlpool|ripemd|rmd160|streebog|sm3|xxh/i;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '\\': '\\' };
const MAX_LINE = 4500;

/** Puts what `gpg --print-md` and certutil spread over groups and lines on one line. */
const joined = (text: string): string =>
  text
    .replace(/^\w+ hash of (?:file )?(.*):\n([\da-f ]+)$/gim, '$1: $2')
    .replace(
      /:((?:\s+[\da-f]{2,8}(?=\s|$)){4,64})/gi,
      (_, groups: string) => `: ${groups.replace(/\s/g, '')}`,
    );

export interface Line {
  name: string;
  hash: string;
}

/** The name first. With `) =` before the hash, it is BSD's line for another algorithm. */
function nameFirst(line: string): Line | undefined {
  const whole = line.trimEnd();
  const [, hash] = /[:\s]([\da-f]{32,128})$/i.exec(whole.slice(-129)) ?? [];
  const name =
    hash &&
    whole
      .slice(0, -hash.length)
      .trimEnd()
      .replace(/^\\|:$/g, '');
  return name && !/^#|\) ?=?$/.test(name) ? { name, hash } : undefined;
}

function parseLine(line: string): Line | undefined {
  const { hash = '', name = '' } =
    FORMS.find((form) => form.test(line))?.exec(line)?.groups ?? nameFirst(line) ?? {};
  if (!algorithmOf(hash)) return undefined;
  // A backslash at the start of the line says that the name holds escapes.
  const path = line.startsWith('\\')
    ? name.replace(/\\(.)/g, (all, char: string) => ESCAPES[char] ?? all)
    : name.replace(/^(?:[a-z]:|\.)\\.*/i, (windows) => windows.replaceAll('\\', '/'));
  return { hash: hash.toLowerCase(), name: normalised(path.replace(/^\*?\.\//, '')) };
}

/** Every hash of a checksum file, in whichever of the usual formats. */
export function parseChecksums(text: string): Line[] {
  let isForeign = false;
  return joined(text)
    .split('\n')
    .flatMap((line) => {
      if (/^# \S+ HASH$/.test(line)) isForeign = FOREIGN.test(line);
      const isRead = !isForeign && line.length < MAX_LINE && /[\da-f]{32}/i.test(line);
      return (isRead && parseLine(line.trimStart())) || [];
    });
}

/**
 * The strongest hash for each name. A list made from the folder above has one path before all its
 * names, which is dropped unless `isFolderHere` says that it leads into a subfolder.
 */
export function hashesByName(
  lines: Line[],
  isFolderHere: (name: string) => boolean = () => false,
): Map<string, string> {
  const [shared = ''] = /^.*\//s.exec(lines[0]?.name ?? '') ?? [];
  const isDropped =
    lines.every(({ name }) => name.startsWith(shared)) && !isFolderHere(shared.split('/')[0] ?? '');
  const weakestFirst = lines.toReversed().sort((a, b) => a.hash.length - b.hash.length);
  const named = weakestFirst.map(
    ({ name, hash }) => [name.slice(isDropped ? shared.length : 0), hash] as const,
  );
  return new Map([...named.map(([name, hash]) => [name.trim(), hash] as const), ...named]);
}

/** The hash of `name`. In a file that belongs to `name` alone, a single file's counts under any name. */
export function findChecksum(
  text: string,
  name: string,
  isOwnFile: boolean,
  isFolderHere?: (name: string) => boolean,
): string | undefined {
  const hashes = hashesByName(parseChecksums(text), isFolderHere);
  const isSingle = isOwnFile && new Set([...hashes.keys()].map((each) => each.trim())).size === 1;
  return hashes.get(name.normalize()) ?? (isSingle ? [...hashes.values()][0] : undefined);
}
