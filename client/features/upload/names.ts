/** Why nginx/upload.conf would refuse a path, as the key of the message that says so. */
export function refusalOf(path: string): 'dotName' | 'ownName' | 'indexName' | undefined {
  if (/(?:^|\/)\./.test(path)) return 'dotName';
  if (/(?:^|\/)_autoindex(?:\/|$)/i.test(path)) return 'ownName';
  return /(?:^|\/)(?:index|default)\.[^/]*\/?$/i.test(path) ? 'indexName' : undefined;
}

/** What systems leave in folders, and nobody means to upload. */
export const isLitter = (path: string): boolean =>
  /(?:^|\/)(?:\.DS_Store|\._[^/]*|\.localized|Thumbs\.db|desktop\.ini|__MACOSX\/.*)$/i.test(path);

/** The other ways to compose a name's accents. They look the same, but are other files to nginx. */
export const twinsOf = (name: string): string[] =>
  [...new Set([name.normalize('NFC'), name.normalize('NFD')])].filter((twin) => twin !== name);

/** `a.tar.gz` gives `a (2).tar.gz`, which gives `a (3).tar.gz`. */
export function nextName(path: string): string {
  const [, stem = '', number = '1', extension = ''] =
    /^(.*?)(?: \((\d+)\))?((?:\.tar)?\.[^./]+)?$/s.exec(path) ?? [];
  return `${stem} (${Number(number) + 1})${extension}`;
}
