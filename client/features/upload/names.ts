/** The names that nginx/upload.conf refuses, checked here too so that the message can say why. */
export function isReserved(path: string): boolean {
  return /(?:^|\/)(?:\.|_autoindex(?:\/|$))|(?:^|\/)(?:index|default)\.[^/]*$/i.test(path);
}

/** `a.tar.gz` gives `a (2).tar.gz`, which gives `a (3).tar.gz`. */
export function nextName(path: string): string {
  const [, stem = '', number = '1', extension = ''] =
    /^(.*?)(?: \((\d+)\))?((?:\.tar)?\.[^./]+)?$/s.exec(path) ?? [];
  return `${stem} (${Number(number) + 1})${extension}`;
}
