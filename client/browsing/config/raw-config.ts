declare const AUTOINDEX_CONFIG: unknown;

/** What `_autoindex-config.js` declared, unchecked. */
export function rawConfig(): unknown {
  try {
    return AUTOINDEX_CONFIG;
  } catch {
    // There is no such file, or it threw, which the browser has reported.
    return {};
  }
}

/** `/a/b/` for any spelling of that path, with its escapes undone as far as they are UTF-8. */
const comparable = (path: string): string =>
  `/${new URLSearchParams(`=${path.replace(/[+&]/g, encodeURIComponent)}`).get('')}/`.replace(
    /\/+/g,
    '/',
  );

/** The overrides that apply to a folder, the nearest ancestor's last. */
export function overridesFor<T>(folders: Record<string, T>, path: string): T[] {
  return Object.keys(folders)
    .filter((key) => comparable(path).startsWith(comparable(key)))
    .sort((a, b) => comparable(a).length - comparable(b).length)
    .map((key) => folders[key] as T);
}
