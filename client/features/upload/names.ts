/** What systems leave in folders, and nobody means to upload. */
export const isLitter = (path: string): boolean =>
  /(?:^|\/)(?:\.DS_Store|\._[^/]*|\.localized|Thumbs\.db|desktop\.ini|__MACOSX\/.*)$/i.test(path);

/** `a.tar.gz` gives `a (2).tar.gz`, which gives `a (3).tar.gz`. */
export function nextName(path: string): string {
  const [, stem = '', number = '1', extension = ''] =
    /^(.*?)(?: \((\d+)\))?((?:\.tar)?\.[^./]+)?$/s.exec(path) ?? [];
  return `${stem} (${Number(number) + 1})${extension}`;
}
