// Gathers the page's English messages, which lie with their features.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './project.mjs';

const CLIENT = join(ROOT, 'client');

export async function englishMessages() {
  const own = readdirSync(CLIENT, { recursive: true }).filter(
    (path) => basename(path) === 'messages.ts',
  );
  const paths = ['languages/english.ts', ...own.sort()];
  const contents = `${paths.map((path, at) => `import { english as m${at} } from './${path}';`).join('')}
    export default Object.assign({}, ${paths.map((_, at) => `m${at}`)});`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: CLIENT },
    bundle: true,
    format: 'esm',
    define: { navigator: '{}' },
    write: false,
  });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).default;
}
