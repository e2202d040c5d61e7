import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyOf } from '../../core/search-index/format.ts';
import { IndexWriter } from '../../sidecar/search-index/index-writer.ts';
import { pathOf } from './search-index.js';
import { scratch } from './trees.js';

/** The index of these files, each `[path, size, time]`, without a disk full of them. */
export function indexOfFiles(files, folder = scratch()) {
  const items = new Map();
  for (const [path, size = 0, time = 0] of files) {
    const names = path.split('/');
    names.forEach((name, depth) => {
      const isFile = depth === names.length - 1;
      const above = names
        .slice(0, depth)
        .map((each) => `${each}/`)
        .join('');
      const item = {
        folder: above,
        name,
        type: isFile ? 'file' : 'directory',
        size: isFile ? size : 0,
        time,
        isLink: false,
      };
      items.set(pathOf(item), [keyOf(above, isFile ? 'files' : 'subfolders'), item]);
    });
  }
  const [work, target] = ['work', 'index'].map((name) => openSync(join(folder, name), 'w+'));
  const writer = new IndexWriter(work);
  for (const [, item] of [...items.values()].sort(([a], [b]) => (a < b ? -1 : Number(a > b))))
    writer.add(item);
  writer.finish(target, { time: 1_700_000_000, vouched: [] });
  for (const file of [work, target]) closeSync(file);
  return readFileSync(join(folder, 'index'));
}
