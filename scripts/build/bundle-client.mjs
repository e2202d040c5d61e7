// Bundles client/ in the three steps that docs/architecture.md describes. It writes no file.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../project.mjs';
import {
  BROWSERS,
  firstScreen,
  icons,
  LOADER_PATH,
  lazyStyles,
  linkTo,
  sources,
} from './client-plugins.mjs';
import { closureOf, importedBy, onDemandFrom, planBundles } from './plan-bundles.mjs';

/** @import { BuildOptions, BuildResult } from 'esbuild' */
/** @typedef {BuildResult<{ metafile: true, write: false }>} Built */
/** @typedef {Record<string, { file: string, needs: string[], modules: string[] }>} BundleTable */

export const MAIN = 'client/main.ts';
export const OVERLAY = 'client/overlay.ts';
const START = 'client/app/start.ts';
const PAGE = 'client/app/page.ts';
/** Large, or only for writers. Several bundles import each, and load it beside their own file. */
const LIBRARIES = [
  'client/browsing/refusals/refusal-text.ts',
  'client/source/writing/writer.ts',
  'client/viewers/table/table.ts',
  'client/viewers/text/text-document.ts',
  'client/viewers/media/use-media.ts',
  'core/manage.ts',
  'node_modules/@noble/hashes/sha2.js',
];

/** @satisfies {BuildOptions} */
const COMMON = {
  absWorkingDir: ROOT,
  outdir: '_autoindex/assets',
  target: BROWSERS,
  bundle: true,
  preserveSymlinks: true,
  charset: 'utf8',
  legalComments: 'none',
};

/** @type {(options: BuildOptions) => Promise<Built>} */
const buildInMemory = (options) => build({ ...options, metafile: true, write: false });

/**
 * Options for a build that only finds out what imports what.
 * @satisfies {BuildOptions}
 */
export const SCAN = {
  ...COMMON,
  format: 'esm',
  write: false,
  entryPoints: [MAIN, OVERLAY],
  plugins: [icons, lazyStyles, sources(), firstScreen('export {}')],
};

/**
 * @param {Built} result
 * @param {string} ending
 */
export function outputOf({ outputFiles }, ending) {
  const file = outputFiles.find(({ path }) => path.endsWith(ending));
  assert(file, `The bundle has no ${ending} file.`);
  return file;
}

/** @type {(result: Built, ending?: string) => string} */
export const fileOf = (result, ending = '.js') => basename(outputOf(result, ending).path);

/**
 * The source of a module that exports a `Code` for load-code.ts.
 * @param {string[]} paths
 * @param {Map<string, string>} ids
 * @param {BundleTable} bundles
 */
function codeSource(paths, ids, bundles) {
  return `${paths.map((path, at) => `import * as module${at} from './${path}';`).join('\n')}
    export const modules = { ${paths.map((path, at) => `'${ids.get(path)}': module${at}`)} };
    export const bundles = ${JSON.stringify(bundles)};`;
}

/** @param {BuildOptions} options */
function bundleWorkers(options) {
  const paths = readdirSync(join(ROOT, 'client'), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.worker.ts'))
    .map(async (path) => {
      const name = `${basename(path, '.worker.ts')}-worker`;
      const entry = { entryPoints: [join('client', path)], entryNames: `${name}-[hash]` };
      const result = await buildInMemory({ ...options, ...entry, format: 'iife' });
      return /** @type {const} */ ([name, result]);
    });
}

/**
 * Gives esbuild's results: `main`, `page`, all that is loaded `later`, and a function that bundles the overlay.
 * @param {{ minify: boolean, define: Record<string, string> }} settings
 */
export async function bundleClient({ minify, define }) {
  /** @type {BuildOptions} */
  const options = { ...COMMON, minify, define, sourcemap: 'linked' };
  const graph = (await buildInMemory(SCAN)).metafile.inputs;
  const plan = planBundles(graph, { first: START, page: PAGE, libraries: LIBRARIES });
  const inFirst = closureOf(graph, [START]);
  const onDemand = onDemandFrom(graph, Object.keys(graph));
  const ofFirst = onDemandFrom(graph, inFirst);
  // What the first screen names comes first, so that no feature changes those numbers.
  const paths = [...new Set([...inFirst, ...ofFirst, ...Object.keys(graph)])];
  const ids = new Map(paths.map((path, at) => [path, minify ? `${at}` : path]));
  const plugins = [icons, lazyStyles, sources(ids)];

  /**
   * @param {string} name
   * @param {BundleTable} bundles
   */
  async function bundleLater(name, bundles = {}) {
    const bundle = plan.get(name);
    assert(bundle, `The plan has no bundle named ${name}.`);
    const { modules, shared } = bundle;
    /** @type {(path: string) => boolean} */
    const isElsewhere = (path) => !modules.has(path) && !path.endsWith('.svg');
    const result = await buildInMemory({
      ...options,
      stdin: { contents: codeSource(shared, ids, bundles), resolveDir: ROOT, sourcefile: name },
      entryNames: `${name}-[hash]`,
      format: 'cjs',
      banner: { js: 'dirlightBundle((require, module) => {' },
      footer: { js: '});' },
      plugins: [linkTo(graph, ids, isElsewhere), ...plugins],
    });
    if (result.outputFiles.some(({ path }) => path.endsWith('.css')))
      throw new Error(`${name} loads on demand, so its styles must be named *.lazy.css.`);
    return result;
  }

  const names = [...plan.keys()].filter((name) => name !== 'page');
  const later = await Promise.all([
    ...names.map(async (name) => /** @type {const} */ ([name, await bundleLater(name)])),
    ...bundleWorkers(options),
  ]);
  /** @type {[string, BundleTable[string]][]} */
  const listed = later.map(([name, result]) => {
    const { needs = [], shared = [] } = plan.get(name) ?? {};
    const modules = shared
      .filter((path) => onDemand.includes(path))
      .flatMap((path) => ids.get(path) ?? []);
    return [name, { file: fileOf(result), needs, modules }];
  });
  const page = await bundleLater('page', Object.fromEntries(listed));

  const own = Object.fromEntries(
    listed.filter(([name]) => ofFirst.includes(plan.get(name)?.entry ?? '')),
  );
  const laterModules = [...plan.values()].flatMap(({ modules }) => [...modules]);
  const imported = new Set([...importedBy(graph, laterModules), ...onDemand, LOADER_PATH]);
  const sharedByFirst = [...inFirst].filter((path) => imported.has(path));
  /** @type {(more: BuildOptions) => Promise<Built>} */
  const bundleFirst = (more) =>
    buildInMemory({
      ...options,
      format: 'iife',
      plugins: [...plugins, firstScreen(codeSource(sharedByFirst, ids, own))],
      ...more,
    });

  return {
    main: await bundleFirst({ entryPoints: [MAIN], entryNames: '[name]-[hash]' }),
    page,
    later: later.map(([, result]) => result),
    /** @param {Record<string, string>} values */
    bundleOverlay: (values) =>
      bundleFirst({
        entryPoints: [OVERLAY],
        outdir: '_autoindex',
        define: Object.fromEntries(
          Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]),
        ),
        loader: { '.css': 'empty' },
      }),
  };
}
