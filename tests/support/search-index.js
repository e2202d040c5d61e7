import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { evaluate } from '../../scripts/build/english-messages.mjs';
import { runCli } from './processes.js';

// Bundled, since the long runs are plain Node, which cannot import TypeScript.
export const { INDEX_NAME, SearchIndex, encodeName } = await evaluate(`
  import { encodeName } from '../core/links.ts';
  import { INDEX_NAME } from '../core/search-index/format.ts';
  import { SearchIndex } from '../core/search-index/search-index.ts';
  export default { INDEX_NAME, SearchIndex, encodeName };`);

/** Runs `dirlight index`, which must succeed. Gives its output. */
export async function buildIndex(...args) {
  const { code, output } = await runCli(['index', ...args]);
  if (code) throw new Error(`dirlight index ended with ${code}:\n${output}`);
  return output;
}

export const configOf = (site) => join(site.home, 'nginx.conf');

/** `onRead` hears of each round trip, with its extents. */
export const openBytes = (bytes, onRead) =>
  SearchIndex.open({
    inflate: async (packed) => inflateSync(packed),
    async read(extents) {
      onRead?.(extents);
      return extents.map(({ start, length }) => bytes.subarray(start, start + length));
    },
  });

export async function gather(batches) {
  const items = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}

export const itemsIn = async (bytes) => gather((await openBytes(bytes)).candidates('', []));

export const pathOf = ({ folder, name, type }) => folder + name + (type === 'directory' ? '/' : '');

export const pathsIn = async (bytes) => (await itemsIn(bytes)).map(pathOf).sort();

export const indexIn = (folder) => readFileSync(join(folder, INDEX_NAME));
