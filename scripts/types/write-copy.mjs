// A copy of the source in which TypeScript sees more. Paths and line numbers stay as they are.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compileTemplates, hasTemplates } from '../build/compile-templates.mjs';
import { ROOT } from '../project.mjs';
import { tsc } from './tsc.mjs';

const SOURCE = ['core', 'client', 'sidecar', 'manage', 'cli', 'scripts', 'build.mjs'];

/**
 * A template with several roots compiles to an array. This keeps its type, and the use of `html`.
 * @type {import('../build/compile-templates.mjs').BabelPlugin}
 */
const wrapTemplates = ({ types }) => ({
  visitor: {
    TaggedTemplateExpression(path) {
      const { node, parent } = path;
      const isWrapped =
        types.isCallExpression(parent) &&
        types.isIdentifier(parent.callee, { name: 'checkedTemplate' });
      if (isWrapped || !types.isIdentifier(node.tag, { name: 'html' })) return;
      const args = [types.identifier('html'), node];
      path.replaceWith(types.callExpression(types.identifier('checkedTemplate'), args));
    },
  },
});

/** @type {(client: string, ending: string) => string[]} */
const pathsIn = (client, ending) =>
  readdirSync(client, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(client, name));

/**
 * TypeScript cannot see into an htm template, so each becomes a typed call.
 * @param {string} client
 */
function typeTemplates(client) {
  for (const path of pathsIn(client, '.ts')) {
    const source = readFileSync(path, 'utf8');
    const options = { plugins: [wrapTemplates], retainLines: true };
    if (hasTemplates(source))
      writeFileSync(path, compileTemplates(source, path, 'checkedNode', options));
  }
  cpSync(join(ROOT, 'scripts/types/template-types.d.ts'), join(client, 'template-types.d.ts'));
}

/** @param {string} client */
function nameWorkers(client) {
  const names = pathsIn(client, '.worker.ts').map((path) => `'${basename(path, '.worker.ts')}'`);
  writeFileSync(
    join(client, 'source/worker-name.ts'),
    `export type WorkerName = ${names.join(' | ')};`,
  );
}

/**
 * Some libraries refer to the DOM's types, which would declare `document` in a worker.
 * tsconfig.worker.json takes this replacement, which has the types, and the globals under other names.
 * @param {string} client
 */
function hideDomFromWorkers(client) {
  const [path] = /^.*\blib\.dom\.d\.ts$/m.exec(tsc(client, '--listFilesOnly').output) ?? [];
  if (!path) throw new Error('client/tsconfig.json does not load lib.dom.d.ts.');
  const globals = /(?<=^declare (?:var|const|function|namespace) )/gm;
  const folder = join(client, 'node_modules/@typescript/lib-dom');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'index.d.ts'),
    readFileSync(path, 'utf8').replace(globals, 'onlyInThePage_'),
  );
}

/** @param {string} copy An empty folder. */
export function writeCopy(copy) {
  for (const name of [...SOURCE, 'tsconfig.json', 'package.json'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const client = join(copy, 'client');
  typeTemplates(client);
  nameWorkers(client);
  hideDomFromWorkers(client);
}
