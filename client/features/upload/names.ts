/** What systems leave in folders, and nobody means to upload. */
export const isLitter = (path: string): boolean =>
  /(?:^|\/)(?:\.DS_Store|\._[^/]*|\.localized|Thumbs\.db|desktop\.ini|__MACOSX\/.*)$/i.test(path);
