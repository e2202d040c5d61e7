import { CommandError } from '../errors.ts';

export const nginxWord = (text: string): string =>
  /^[\w./@+:-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;

/** A path as one word of an nginx config. nginx has no escape for `$`, and `include` takes globs. */
export function nginxPath(path: string): string {
  const [unusable] = /[$*?[\\\p{Cc}]/u.exec(path) ?? [];
  if (unusable) {
    throw new CommandError(
      `nginx cannot use a path with ${JSON.stringify(unusable)} in it: ${JSON.stringify(path)}. Use a link to it with a plainer name.`,
    );
  }
  return nginxWord(path);
}
