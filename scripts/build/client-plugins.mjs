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
 * svgo leaves a rectangle with round corners as it is.
 * @type {import('svgo').CustomPlugin}
 */
const roundRectangles = {
  name: 'roundRectangles',
  fn: () => ({
    element: {
      enter(node) {
        if (node.name !== 'rect' || !node.attributes.rx) return;
        const [x = 0, y = 0, width = 0, height = 0, r = 0] = [
          'x',
          'y',
          'width',
          'height',
          'rx',
        ].map((key) => Number(node.attributes[key] ?? 0));
        const [across, down, arc] = [width - 2 * r, height - 2 * r, `a${r} ${r} 0 0 1`];
        const d = `M${x + r} ${y}h${across}${arc} ${r} ${r}v${down}${arc} ${-r} ${r}h${-across}${arc} ${-r} ${-r}v${-down}${arc} ${r} ${-r}z`;
        Object.assign(node, { name: 'path', attributes: { d } });
      },
    },
  }),
};

/**
 * Each element of an icon costs every row, so its shapes become one path.
 * @type {import('svgo').Config}
 */
const ONE_PATH = {
  multipass: true,
  floatPrecision: 1,
  plugins: [
    roundRectangles,
    { name: 'convertShapeToPath', params: { convertArcs: true } },
    'convertPathData',
    { name: 'mergePaths', params: { force: true } },
  ],
};

/**
 * A module's path from the project, as esbuild's metafile spells it.
 * @type {(path: string) => string}
 */
const pathOf = (path) => relative(ROOT, path).replaceAll(sep, '/');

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
 * An imported icon becomes the data of its one path.
 * @type {Plugin}
 */
export const icons = {
  name: 'icons',
  setup(build) {
    build.onLoad({ filter: /\.svg$/ }, ({ path }) =>
      once(path, async () => {
        const { data } = optimize(await readFile(path, 'utf8'), ONE_PATH);
        const shapes = /<svg[^>]*><path d="([^"]+)"\/><\/svg>/.exec(data)?.[1];
        assert(shapes, `${pathOf(path)} cannot be drawn as one path.`);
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

/** @typedef {Map<string, string>} Ids What bundles call each module, by its path. */

export const LOADER_PATH = 'client/source/requests/load-code.ts';
const LOADER = join(ROOT, LOADER_PATH);

/**
 * `import('./a.ts')` becomes a call of `importCode` with the id of that module.
 * @type {(ids: Ids) => BabelPlugin}
 */
const rewriteDynamicImports =
  (ids) =>
  ({ template, types }) => ({
    visitor: {
      CallExpression(path, state) {
        if (!types.isImport(path.node.callee)) return;
        const [target] = path.node.arguments;
        if (!types.isStringLiteral(target) || !state.filename)
          throw path.buildCodeFrameError('import() needs a plain string.');
        const id = ids.get(pathOf(join(dirname(state.filename), target.value)));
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
 * Without `ids`, `import()` stays as it is, so that esbuild can follow it.
 * @type {(ids?: Ids) => Plugin}
 */
export const sources = (ids) => ({
  name: 'sources',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const isRewritten = ids && source.includes("import('");
      if (!isRewritten && !hasTemplates(source)) return undefined;
      const plugins = [replaceHtmlImport, ...(isRewritten ? [rewriteDynamicImports(ids)] : [])];
      /** @type {() => Promise<OnLoadResult>} */
      const convert = async () => ({
        contents: compileTemplates(source, path, 'createNode', { plugins, sourceMaps: 'inline' }),
        loader: 'ts',
      });
      // The ids may be others in the next build.
      return isRewritten ? convert() : once(`${path} ${source}`, convert);
    });
  },
});

/**
 * Leaves each module that another bundle holds to `require`, which load-code.ts supplies.
 * @type {(graph: Graph, ids: Ids, isElsewhere: (path: string) => boolean) => Plugin}
 */
export const linkTo = (graph, ids, isElsewhere) => ({
  name: 'link',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer }) => {
      const imports = graph[pathOf(importer)]?.imports ?? [];
      const target =
        path === LOADER ? pathOf(path) : imports.find(({ original }) => original === path)?.path;
      return target && isElsewhere(target) ? { path: ids.get(target), external: true } : undefined;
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
