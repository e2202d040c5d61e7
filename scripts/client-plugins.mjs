// The esbuild plugins behind the client's imports; client/modules.d.ts has their types.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import babel from '@babel/core';
import htm from 'babel-plugin-htm';
import { build as bundle, transform } from 'esbuild';
import { optimize } from 'svgo';

const require = createRequire(import.meta.url);

export const BROWSERS = ['chrome123', 'firefox128', 'safari18'];

/** Each element of an icon costs every row, so its shapes become one path. */
const ONE_PATH = {
  multipass: true,
  floatPrecision: 1,
  plugins: [
    { name: 'convertShapeToPath', params: { convertArcs: true } },
    'convertPathData',
    { name: 'mergePaths', params: { force: true } },
  ],
};

/** An imported icon becomes the string of shapes inside its <svg> element. In CSS it stays a file. */
export const icons = {
  name: 'icons',
  setup(build) {
    build.onResolve({ filter: /\.svg$/ }, ({ path, kind }) =>
      kind === 'url-token' ? { path: require.resolve(path), suffix: '?file' } : undefined,
    );
    build.onLoad({ filter: /\.svg$/ }, async ({ path, suffix }) => {
      if (suffix) return { contents: await readFile(path), loader: 'file' };
      const { data } = optimize(await readFile(path, 'utf8'), ONE_PATH);
      return { contents: /<svg[^>]*>(.*)<\/svg>/s.exec(data)[1], loader: 'text' };
    });
  },
};

/** `*.lazy.css` travels inside its feature's chunk. esbuild would put it in the first load. */
export const lazyStyles = (root) => ({
  name: 'lazy-styles',
  setup(build) {
    build.onLoad({ filter: /\.lazy\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path, 'utf8'), {
        loader: 'css',
        minify: true,
        target: BROWSERS,
      });
      const contents = `import { addStyles } from './client/ui/add-styles.ts'; addStyles(${JSON.stringify(code)});`;
      return { contents, resolveDir: root };
    });
  },
});

/** Converts the CommonJS libraries by themselves, or the code that wraps them joins the first load. */
export const commonJs = {
  name: 'common-js',
  setup(build) {
    build.onLoad(
      {
        filter:
          /papaparse(\.min)?\.js$|highlight\.js.lib.core\.js$|(?:chardet|anser).lib.index\.js$/,
      },
      async ({ path }) => {
        const { outputFiles } = await bundle({
          entryPoints: [path],
          bundle: true,
          format: 'esm',
          write: false,
        });
        return { contents: outputFiles[0].text };
      },
    );
  },
};

const compiled = new Map();

/** Turns the htm templates of a TypeScript module into calls of Preact's `h`. */
async function compileTemplates(source) {
  if (!source.includes('html`')) return source;
  if (!compiled.has(source)) {
    const { code } = await transform(source.replace(/^import \{ html \} from .*$/m, ''), {
      loader: 'ts',
    });
    const plugins = [[htm, { pragma: 'createNode', useNativeSpread: true }]];
    const calls = babel.transformSync(code, { plugins, configFile: false, babelrc: false }).code;
    compiled.set(source, `import { h as createNode } from 'preact';${calls}`);
  }
  return compiled.get(source);
}

/**
 * esbuild makes a chunk for each set of features that share some code, which would cut the first
 * load into a dozen files. When every feature imports all of `main`, the first load is one file.
 */
export const modules = (main, lazyEntries) => ({
  name: 'modules',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const code = await compileTemplates(await readFile(path, 'utf8'));
      return {
        contents: lazyEntries.has(path) ? `import ${JSON.stringify(main)};${code}` : code,
        loader: 'ts',
      };
    });
  },
});
