// The paths of Debian's Contents-amd64 as a tree of sparse files, with seeded sizes and dates.

import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { MACHINE_PATH } from '../../scripts/tools/find-tool.mjs';
import { seededRandom, TREES } from './trees.js';

export const DEBIAN = join(TREES, 'debian');

function contentsFile() {
  const query = ['Identifier: Contents-deb', 'Architecture: amd64'];
  const find = () =>
    `${execFileSync('apt-get', ['indextargets', '--format', '$(FILENAME)', ...query])}`
      .split('\n')
      .filter((path) => fs.existsSync(path))
      .sort((a, b) => fs.statSync(b).size - fs.statSync(a).size)[0];
  if (!find())
    execFileSync('apt-file', ['update'], { env: { ...process.env, PATH: MACHINE_PATH } });
  return find();
}

/** Each line is a path, white space, and the packages that hold it. */
export const debianPaths = () =>
  `${execFileSync('apt-helper', ['cat-file', contentsFile()], { maxBuffer: 2 ** 29 })}`
    .split('\n')
    .filter(Boolean)
    .map((line) => line.slice(0, line.lastIndexOf(' ')).trimEnd());

/** Real dates come in clusters. These do not, which is the worst case for an index. */
function writePaths(root, paths) {
  const random = seededRandom(paths.length);
  const folders = new Set(paths.map((path) => dirname(path)));
  for (const folder of folders) for (let at = folder; at !== '.'; at = dirname(at)) folders.add(at);
  for (const folder of folders) fs.mkdirSync(join(root, folder), { recursive: true });
  // One package may have a link where another has a folder.
  for (const path of paths.filter((each) => !folders.has(each))) {
    const [file, time] = [fs.openSync(join(root, path), 'w'), 1.4e9 + Math.floor(random() * 3.9e8)];
    fs.ftruncateSync(file, Math.floor(2 ** (random() * 24)));
    fs.futimesSync(file, time, time);
    fs.closeSync(file);
  }
}

export const MIRROR_FOLDERS = 20_000;

/** The paths of every fifth folder, until those and the folders above them are so many. */
function pathsOfFolders(paths, count) {
  const folders = new Set(['.']);
  for (const [at, leaf] of [...new Set(paths.map((path) => dirname(path)))].entries()) {
    if (folders.size >= count) break;
    if (at % 5 === 0)
      for (let path = leaf; !folders.has(path); path = dirname(path)) folders.add(path);
  }
  return paths.filter((path) => folders.has(dirname(path)));
}

/** `all/` has every path, `tenth/` those of every tenth folder, and `mirror/` about MIRROR_FOLDERS folders. */
export function prepareDebianTrees(paths) {
  const parents = [...new Set(paths.map((path) => dirname(path)))];
  const tenth = new Set(parents.filter((_, at) => at % 10 === 0));
  const trees = {
    all: () => paths,
    tenth: () => paths.filter((path) => tenth.has(dirname(path))),
    mirror: () => pathsOfFolders(paths, MIRROR_FOLDERS),
  };
  for (const [name, pathsOf] of Object.entries(trees)) {
    const [root, draft] = [join(DEBIAN, name), join(DEBIAN, `${name}.new`)];
    if (fs.existsSync(root)) continue;
    console.log(`Writing Debian's paths to ${root}`);
    writePaths(draft, pathsOf());
    fs.renameSync(draft, root);
  }
}
