const GNU = /^(\\?)([\da-f]{64})(?:[ \t][ *]?(.*))?$/i;
const BSD = /^(\\?)SHA2?-?256 ?\((.*)\) ?= ([\da-f]{64})\s*$/i;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '\\': '\\' };

function parseLine(line: string): { hash: string; name: string } | undefined {
  const gnu = GNU.exec(line);
  const bsd = BSD.exec(line);
  const hash = gnu?.[2] ?? bsd?.[3];
  if (!hash) return undefined;
  const written = gnu?.[3] ?? bsd?.[2] ?? '';
  // A backslash at the start of the line says that the name holds escapes.
  const name = line.startsWith('\\')
    ? written.replace(/\\(.)/g, (all, char: string) => ESCAPES[char] ?? all)
    : written;
  return { hash: hash.toLowerCase(), name: name.replace(/^\.\//, '').normalize() };
}

/**
 * The SHA-256 of `name` in the output of sha256sum or BSD's sha256. In a file that belongs to
 * `name` alone, a single hash counts whatever path it was made under.
 */
export function findChecksum(text: string, name: string, isOwnFile: boolean): string | undefined {
  const lines = text.split('\n').flatMap((line) => parseLine(line.trimStart()) ?? []);
  const wanted = name.normalize();
  const named =
    lines.find((line) => line.name === wanted) ?? lines.find((line) => line.name.trim() === wanted);
  return (named ?? (isOwnFile && lines.length === 1 ? lines[0] : undefined))?.hash;
}
