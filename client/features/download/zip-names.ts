/** Windows reads a backslash or a drive as part of a path, which must not lead out of the archive. */
const ESCAPING = /^\\|^[a-z]:|\.\.\\|\\\.\./i;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

const forWindows = (segment: string): string =>
  segment.replace(/[<>:"|?*\\\p{Cc}]|[. ]$/gu, '_').replace(DEVICE, '$1_');

/**
 * The name that each path gets in the zip. A folder's path ends in a slash. No two share a name, which
 * for Windows means case-insensitive; a path that needs no change keeps its name where it can.
 */
export function zipNames(paths: string[], isForWindows: boolean): Map<string, string> {
  const safe = (segment: string, path: string): string => {
    // A member of an archive may have a path that climbs, or starts at the root.
    if (/^\.{0,2}$/.test(segment)) return '_';
    if (isForWindows) return forWindows(segment);
    return ESCAPING.test(path) ? segment.replace(/[\\:]/g, '_') : segment;
  };
  const keyOf = (path: string): string => (isForWindows ? path.toLowerCase() : path);
  const originals = new Set(paths.map((path) => keyOf(path.replace(/\/$/, ''))));
  const given = new Map<string, string>();
  const taken = new Set<string>();

  function nameOf(path: string): string {
    const known = given.get(path);
    if (known) return known;
    const slash = path.lastIndexOf('/');
    const above = slash < 0 ? '' : `${nameOf(path.slice(0, slash))}/`;
    const own = safe(path.slice(slash + 1), path);
    const isFree = (name: string): boolean =>
      !taken.has(keyOf(name)) && (name === path || !originals.has(keyOf(name)));
    let name = above + own;
    for (let number = 2; !isFree(name); number++)
      name = above + own.replace(/(?:(?!^)\.[^.]*)?$/, ` (${number})$&`);
    given.set(path, name);
    taken.add(keyOf(name));
    return name;
  }
  return new Map(
    paths.map((path) => [
      path,
      path.endsWith('/') ? `${nameOf(path.slice(0, -1))}/` : nameOf(path),
    ]),
  );
}
