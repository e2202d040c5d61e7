// Archives as other tools make them.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { scratch, tree } from './trees.js';

/** Bytes that do not pack, the same in every run. */
export const noise = (length, seed = '') =>
  createHash('shake256', { outputLength: length }).update(seed).digest();

export const CONTENT = {
  'README.md': '# Kiln\n\n[guide](docs/guide.md)\n',
  'docs/guide.md': '# Guide\n',
  'docs/größe 日本.txt': 'Größe\n',
  empty: '',
  'noise.bin': noise(1_200_000),
  [`${'long-folder-name/'.repeat(9)}${'n'.repeat(120)}.txt`]: 'deep',
};

/** What a shell command writes to `$OUT`, run among these files. */
export function madeBy(command, files = CONTENT, cwd = tree(files)) {
  const OUT = `${scratch()}/out.file`;
  execFileSync('sh', ['-ec', command], {
    cwd,
    env: { ...process.env, OUT, LC_ALL: 'C.UTF-8' },
    stdio: 'pipe',
  });
  return readFileSync(OUT);
}

/** A zip from Python statements about `z`. */
export const pythonZip = (statements) =>
  madeBy('python3 make.py', {
    'make.py': `import os, zipfile\nz = zipfile.ZipFile(os.environ['OUT'], 'w', zipfile.ZIP_DEFLATED)\n${statements}\nz.close()`,
  });

/** A zip of over 4 GiB that takes no room on disk: `large.bin`, all zeros, and after it `docs/small.txt`. */
export function writeLargeZip(path) {
  const script = `
import io, sys, zipfile
class Sparse(io.FileIO):
    def write(self, data):
        if len(data) < 2**20: return super().write(data)
        self.seek(len(data), 1)
        return len(data)
with zipfile.ZipFile(Sparse(sys.argv[1], 'w'), 'w') as z:
    with z.open('large.bin', 'w', force_zip64=True) as member:
        for _ in range(257): member.write(bytes(2**24))
    z.writestr('docs/small.txt', 'Past four gibibytes')`;
  execFileSync('python3', ['-c', script, path]);
}

/** `count` rows of a number and a text that does not pack. */
export function parquetOf(count, options = {}) {
  const ids = Array.from({ length: count }, (_, at) => at);
  const hex = noise(count * 16).toString('hex');
  const columnData = [
    { name: 'id', data: ids, type: 'INT32' },
    { name: 'token', data: ids.map((at) => hex.slice(32 * at, 32 * at + 32)), type: 'STRING' },
  ];
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

/** A byte source over a buffer, which gives its bytes in pieces of `piece`. */
export const memorySource = (name, all, piece = 70_000) => ({
  name,
  url: `/${name}`,
  async read(start, length) {
    const from = start < 0 ? Math.max(all.length + start, 0) : start;
    return { bytes: new Uint8Array(all.subarray(from, from + length)), size: all.length };
  },
  async *stream() {
    for (let at = 0; at < all.length; at += piece)
      yield new Uint8Array(all.subarray(at, at + piece));
  },
});

/** A zip of empty files, with their names in a code page and no flag that says so. */
export const legacyZip = (names, encoding) =>
  pythonZip(`zipfile.ZipInfo._encodeFilenameFlags = lambda self: (self.filename.encode('${encoding}'), 0)
for name in ${JSON.stringify(names)}: z.writestr(name, '')`);
