import { PRE_RELEASE_WORDS } from './name-key.ts';

/** How projects mark a version that comes before its release. */
const MARKS = [
  // 5.2.0-rc1, 5.2.0~beta2, 1.22rc1, 41_Beta, 2.0-SNAPSHOT, 21-ea
  new RegExp(String.raw`\d[-._~+ ]?(?:${PRE_RELEASE_WORDS})(?![a-z])`, 'i'),
  // 1.0.dev3
  /\d\.\d+[-._~+]?dev(?![a-z])/i,
  // Python's 3.13.0a1 and 3.13.0b2. A letter without a number, as in 1.1.1a, marks a patch.
  /(?<![a-z\d])v?\d+(?:\.\d+)+[ab]\d{1,2}(?![a-z\d])/,
  // Maven's 6.0.0-M1
  /\d\.\d+[-.]M\d+(?![a-zA-Z])/,
  // A channel in place of a version: kiln-nightly.zip, beta/
  /^(?!.*\d\.\d)(?:.*[-._ ])?(?:alpha|beta|nightly|canary)(?![a-z])/is,
];

/** The name or architecture of a package may be such a word: python3-pre-commit, alpha. */
const DEBIAN_PACKAGE = /^[^_]+_([^_]+)_[^_]+\.[ud]?deb$/;

export function isPreRelease(name: string): boolean {
  const version = DEBIAN_PACKAGE.exec(name)?.[1] ?? name;
  return MARKS.some((mark) => mark.test(version));
}
