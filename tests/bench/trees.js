import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Kept between runs, because writing a million files takes a while. */
export const TREES = join(tmpdir(), 'dirlight-bench-trees');

export const SIZES = [100, 10_000, 100_000, 1_000_000];

const STEMS = ['build', 'IMG', 'report', 'Backup', 'libfoo', 'dataset', 'release', 'scan'];
const SUFFIXES = ['tar.gz', 'deb', 'jpg', 'txt', 'iso', 'json', 'mp4', 'pdf'];

/** Numbers from 0 to 1, the same for a seed in every run. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Sparse files with seeded names, sizes and dates. */
export function writeFlat(folder, count) {
  const random = seededRandom(count);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  fs.mkdirSync(folder, { recursive: true });
  for (let number = 0; number < count; number++) {
    const file = fs.openSync(
      join(folder, `${pick(STEMS)}-${Math.floor(random() * 40)}.${number}.${pick(SUFFIXES)}`),
      'w',
    );
    const time = 1.4e9 + Math.floor(random() * 3.9e8);
    fs.ftruncateSync(file, Math.floor(2 ** (random() * 32)));
    fs.futimesSync(file, time, time);
    fs.closeSync(file);
  }
}

/** Five folders of 100 under /browse/. */
export function prepareSmallTrees() {
  if (fs.existsSync(join(TREES, 'browse'))) return;
  for (const name of ['a0', 'a1', 'a2', 'a3']) writeFlat(join(TREES, 'browse', name), 100);
  writeFlat(join(TREES, 'browse'), 96);
}

/** A folder for each of SIZES, 200 folders of 500 under /many/, and one small file. */
export function prepareLargeTrees() {
  const done = join(TREES, 'small.txt');
  if (fs.existsSync(done)) return;
  console.log(`Writing the trees to ${TREES}`);
  for (const size of SIZES) writeFlat(join(TREES, `${size}`), size);
  for (let number = 0; number < 200; number++) writeFlat(join(TREES, `many/${number}`), 500);
  fs.writeFileSync(done, 'x'.repeat(1024));
}
