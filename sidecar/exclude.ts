// A pattern of `exclude` has two readings, and hides what either matches. One is picomatch's glob.
// In the other, brackets, braces and all other signs of an ordinary name may stand for themselves.
import picomatch from 'picomatch';

type Matcher = (path: string) => boolean;

const AS_GLOB = { dot: true, flags: 's', nonegate: true };

/** Parentheses that are no extglob and hold no choice. picomatch would drop them. */
const PLAIN_GROUP = /(?<![?*+@!\\])\(([^()|?][^()|]*)(?<!\\)\)(?![?+])/g;

const TOKEN = /(?<=^|\/)\*\*\/|\/\*\*$|\*+|\[[^\]/]+\]|\{[^{}]+\}|./gs;
const WILDCARDS = new Map([
  ['**/', '(?:.*/)?'],
  ['/**', '(?:/.*)?'],
  ['?', '[^/]'],
]);

const anchored = (glob: string): string =>
  glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;

const escaped = (char: string): string => char.replace(/[^\w/]/, '\\$&');

function sourceOf(token: string): string {
  const wildcard = WILDCARDS.get(token);
  if (wildcard) return wildcard;
  if (token.startsWith('*')) return '[^/]*';
  if (token.length === 1) return escaped(token);
  const inner = token.slice(1, -1);
  const itself = escaped(token.charAt(0)) + plainSource(inner) + escaped(token.slice(-1));
  // picomatch gives an expression that matches nothing for a group that it cannot read.
  const asGlob = picomatch.makeRe(token, AS_GLOB).source.replace(/^\^|\$$/g, '');
  const choices = token.startsWith('{') && inner.includes(',') ? inner.split(',') : [];
  return `(?:${[itself, asGlob, ...choices.map(plainSource)].join('|')})`;
}

const plainSource = (glob: string): string => glob.replace(TOKEN, sourceOf);

function compile(globs: readonly string[]): Matcher {
  const patterns = globs.map((glob) => anchored(glob.replace(/\/$/, '')));
  const asGlobs = picomatch(
    patterns.map((pattern) => pattern.replace(PLAIN_GROUP, '\\($1\\)')),
    AS_GLOB,
  );
  // An accent is one character or two, by the system that saved the name.
  const sources = patterns.map((pattern) => plainSource(pattern.normalize()));
  const asNames = new RegExp(`^(?:${sources.join('|')})$`, 's');
  return (path) => asGlobs(path) || asNames.test(path.normalize());
}

const matchers = new WeakMap<readonly string[], Matcher>();

/** Tells whether a path from the root, without a leading slash, is excluded. */
export function excluder(globs: readonly string[]): Matcher {
  const matcher = matchers.get(globs) ?? compile(globs);
  matchers.set(globs, matcher);
  return matcher;
}
