// The one table of codecs. A file's first bytes choose its codec; its name only says that it has one.
import { hexOf } from '../chunks.ts';

export const CODECS = {
  gzip: { magic: /^1f8b/, suffix: 'gz', ofTar: ['tgz', 'taz'] },
  xz: { magic: /^fd377a585a00/, suffix: 'xz', ofTar: ['txz'] },
  // pzstd starts with a frame that is to be skipped.
  zstd: { magic: /^(?:28b52ffd|5.2a4d18)/, suffix: 'zst', ofTar: ['tzst'] },
  bzip2: { magic: /^425a683[1-9](?:3141|1772)/, suffix: 'bz2', ofTar: ['tbz', 'tbz2', 'tb2'] },
} as const;

export type Codec = keyof typeof CODECS;

/** Zips and packages may also name a format that has no first bytes of its own. */
export type Format = Codec | 'deflate' | 'deflate64' | 'lzma';

export const MAGIC_BYTES = 6;

export function codecOf(bytes: Uint8Array): Codec | undefined {
  const start = hexOf(bytes.subarray(0, MAGIC_BYTES));
  return (Object.keys(CODECS) as Codec[]).find((name) => CODECS[name].magic.test(start));
}

const SUFFIX = `\\.(?:${Object.values(CODECS)
  .map(({ suffix }) => suffix)
  .join('|')})`;
const SHORT_FORMS = Object.values(CODECS)
  .flatMap(({ ofTar }) => ofTar)
  .join('|');

/** The ending of `Packages.xz`. */
export const COMPRESSED = new RegExp(`(?!^)${SUFFIX}$`, 'i');

/** A tar in any of its spellings. */
export const TAR = new RegExp(`\\.(?:tar(?:${SUFFIX})?|${SHORT_FORMS})$`, 'i');
