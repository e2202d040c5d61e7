// The esbuild plugins behind the client's imports; client/modules.d.ts has their types.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { transform } from 'esbuild';
import { optimize } from 'svgo';
import { ROOT } from '../project.mjs';
import { compileTemplates, hasTemplates } from './compile-templates.mjs';

/** @import { OnLoadResult, Plugin } from 'esbuild' */
/** @import { BabelPlugin } from './compile-templates.mjs' */
/** @import { Graph } from './plan-bundles.mjs' */

export const BROWSERS = ['chrome123', 'firefox128', 'safari18'];

/**
 * Each element of an icon costs every row, so its shapes become one path.
 * @type {import('svgo').Config}
 */
const ONE_PATH = {
  multipass: true,
  floatPrecision: 1,
  plugins: [
    { name: 'convertShapeToPath', params: { convertArcs: true } },
    'convertPathData',
    { name: 'mergePaths', params: { force: true } },
  ],
};

/**
 * A module's path from the project, as esbuild's metafile spells it.
 * @type {(path: string) => string}
 */
const idOf = (path) => relative(ROOT, path).replaceAll(sep, '/');

/**
 * Many bundles load the same file, and a watching build loads it again.
 * @type {Map<string, Promise<OnLoadResult>>}
 */
const converted = new Map();

/**
 * @param {string} key
 * @param {() => Promise<OnLoadResult>} convert
 */
function once(key, convert) {
  if (!converted.has(key)) converted.set(key, convert());
  return converted.get(key);
}

/**
 * An imported icon becomes the string of shapes inside its <svg> element.
 * @type {Plugin}
 */
export const icons = {
  name: 'icons',
  setup(build) {
    build.onLoad({ filter: /\.svg$/ }, ({ path }) =>
      once(path, async () => {
        const { data } = optimize(await readFile(path, 'utf8'), ONE_PATH);
        const shapes = /<svg[^>]*>(.*)<\/svg>/s.exec(data)?.[1];
        assert(shapes, `${idOf(path)} has no shapes.`);
        return { contents: shapes, loader: 'text' };
      }),
    );
  },
};

/**
 * `*.lazy.css` travels inside the bundle that imports it, and so costs no request.
 * @type {Plugin}
 */
export const lazyStyles = {
  name: 'lazy-styles',
  setup(build) {
    build.onLoad({ filter: /\.lazy\.css$/ }, async ({ path }) => {
      /** @type {import('esbuild').TransformOptions} */
      const options = { loader: 'css', minify: build.initialOptions.minify, target: BROWSERS };
      const { code } = await transform(await readFile(path, 'utf8'), options);
      const contents = `import { addStyles } from './client/ui/add-styles.ts'; addStyles(${JSON.stringify(code)});`;
      return { contents, resolveDir: ROOT, watchFiles: [path] };
    });
  },
};

/**
 * The compiled templates call Preact's `h`, so visitors load no template parser.
 * @type {BabelPlugin}
 */
const replaceHtmlImport = ({ template }) => ({
  visitor: {
    ImportDeclaration(path) {
      if (/\/html\.ts$/.test(path.node.source.value))
        path.replaceWith(template.statement.ast("import { h as createNode } from 'preact';"));
    },
  },
});

const LOADER = join(ROOT, 'client/source/requests/load-code.ts');

/**
 * `import('./a.ts')` becomes `importCode('client/…/a.ts')`, which goes through the request queue.
 * @type {BabelPlugin}
 */
const rewriteDynamicImports = ({ template, types }) => ({
  visitor: {
    CallExpression(path, state) {
      if (!types.isImport(path.node.callee)) return;
      const [target] = path.node.arguments;
      if (!types.isStringLiteral(target) || !state.filename)
        throw path.buildCodeFrameError('import() needs a plain string.');
      const id = idOf(join(dirname(state.filename), target.value));
      path.replaceWith(template.expression.ast(`importCode(${JSON.stringify(id)})`));
      if (!state.hasLoader)
        state.file.path.unshiftContainer(
          'body',
          template.ast(`import { importCode } from ${JSON.stringify(LOADER)};`),
        );
      state.hasLoader = true;
    },
  },
});

/**
 * With `keepsImports`, `import()` stays as it is, so that esbuild can follow it.
 * @type {(options?: { keepsImports?: boolean }) => Plugin}
 */
export const sources = ({ keepsImports = false } = {}) => ({
  name: 'sources',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const isRewritten = !keepsImports && source.includes("import('");
      if (!isRewritten && !hasTemplates(source)) return undefined;
      const plugins = [replaceHtmlImport, ...(isRewritten ? [rewriteDynamicImports] : [])];
      return once(`${isRewritten} ${path} ${source}`, async () => ({
        contents: compileTemplates(source, path, 'createNode', { plugins, sourceMaps: 'inline' }),
        loader: 'ts',
      }));
    });
  },
});

/**
 * Leaves each module that another bundle holds to `require`, which load-code.ts supplies.
 * @type {(graph: Graph, isElsewhere: (path: string) => boolean) => Plugin}
 */
export const linkTo = (graph, isElsewhere) => ({
  name: 'link',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer }) => {
      const imports = graph[idOf(importer)]?.imports ?? [];
      const id =
        path === LOADER ? idOf(path) : imports.find(({ original }) => original === path)?.path;
      return id && isElsewhere(id) ? { path: id, external: true } : undefined;
    });
  },
});

/**
 * Supplies `dirlight:first-screen`.
 * @type {(contents: string) => Plugin}
 */
export const firstScreen = (contents) => ({
  name: 'first-screen',
  setup(build) {
    build.onResolve({ filter: /^dirlight:/ }, () => ({
      path: 'first-screen',
      namespace: 'dirlight',
    }));
    build.onLoad({ filter: /./, namespace: 'dirlight' }, () => ({ contents, resolveDir: ROOT }));
  },
});
