// Gathers the page's English messages, which lie with their features.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../project.mjs';

/** @typedef {Record<string, unknown>} Messages */

const CLIENT = join(ROOT, 'client');

/**
 * The default export of a module that imports from client/.
 * @param {string} contents
 * @returns {Promise<unknown>}
 */
export async function evaluate(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: CLIENT },
    bundle: true,
    format: 'esm',
    define: { navigator: '{}' },
    write: false,
  });
  const code = outputFiles.map(({ text }) => text).join('');
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
}

/**
 * Takes pairs of a file and its messages. Catalogues have one text for each key, so no two files may share one.
 * @param {[path: string, messages: Messages][]} files
 * @returns {Messages}
 */
export function mergeMessages(files) {
  /** @type {Map<string, string>} */
  const owners = new Map();
  for (const [path, messages] of files) {
    for (const key of Object.keys(messages)) {
      if (owners.has(key))
        throw new Error(
          `The message "${key}" is in both ${owners.get(key)} and ${path}. Rename one, or move it to ui/messages.ts.`,
        );
      owners.set(key, path);
    }
  }
  return Object.assign({}, ...files.map(([, messages]) => messages));
}

export async function englishMessages() {
  const own = readdirSync(CLIENT, { recursive: true, encoding: 'utf8' }).filter(
    (path) => basename(path) === 'messages.ts',
  );
  const paths = ['languages/english.ts', ...own.sort()];
  const contents = `${paths.map((path, at) => `import { english as m${at} } from './${path}';`).join('')}
    export default [${paths.map((path, at) => `['${path}', m${at}]`)}];`;
  return mergeMessages(/** @type {[string, Messages][]} */ (await evaluate(contents)));
}
