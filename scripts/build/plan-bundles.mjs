// Decides which file each module of the client goes into. `graph` is the `inputs` of esbuild's metafile.
import { basename } from 'node:path';

/** @typedef {import('esbuild').Metafile['inputs']} Graph */

/**
 * @typedef {object} Bundle
 * @property {string} entry
 * @property {Set<string>} modules
 * @property {string[]} needs The bundles that must run before it.
 * @property {string[]} shared Those of its modules that other bundles import.
 */

/**
 * An icon is only a string, so each bundle has its own copy.
 * @type {(path: string) => boolean}
 */
const isShareable = (path) => !path.endsWith('.svg');

/** @type {(graph: Graph, path: string, isDynamic: boolean) => string[]} */
const importsOf = (graph, path, isDynamic) =>
  (graph[path]?.imports ?? [])
    .filter(({ kind, external }) => !external && (kind === 'dynamic-import') === isDynamic)
    .map((each) => each.path)
    .filter(isShareable);

/**
 * All that `roots` need before they can run, as far as `isElsewhere` lets it be followed.
 * @param {Graph} graph
 * @param {string[]} roots
 * @param {(path: string) => boolean} isElsewhere
 */
export function closureOf(graph, roots, isElsewhere = () => false) {
  const found = new Set(roots);
  for (const path of found)
    for (const next of importsOf(graph, path, false)) if (!isElsewhere(next)) found.add(next);
  return found;
}

/**
 * The modules that any of `paths` imports on demand.
 * @type {(graph: Graph, paths: Iterable<string>) => string[]}
 */
export const onDemandFrom = (graph, paths) => [
  ...new Set([...paths].flatMap((path) => importsOf(graph, path, true))),
];

/**
 * The modules that any of `paths` imports before it can run.
 * @type {(graph: Graph, paths: Iterable<string>) => string[]}
 */
export const importedBy = (graph, paths) =>
  [...paths].flatMap((path) => importsOf(graph, path, false));

/**
 * @param {string} path
 * @param {Map<string, Bundle>} taken
 */
function nameOf(path, taken) {
  const own = basename(path).replace(/\.[jt]s$/, '');
  return taken.has(own) ? path.split('/').slice(-2).join('-').replace(/\.ts$/, '') : own;
}

/**
 * Gives the bundles after the first screen, by name. Each module that
 * is imported on demand, and each of `libraries`, gets a bundle unless the first two steps hold it.
 * What several of those import goes into a library that they all load anyway, or else into `page`.
 * @param {Graph} graph
 * @param {{ first: string, page: string, libraries: string[] }} entries
 */
export function planBundles(graph, { first, page, libraries }) {
  const inFirst = closureOf(graph, [first]);
  const pageOwn = closureOf(graph, [page], (path) => inFirst.has(path));
  /** @type {(path: string) => boolean} */
  const isLoaded = (path) => inFirst.has(path) || pageOwn.has(path);
  const onDemand = onDemandFrom(graph, Object.keys(graph));
  const entries = [...new Set([...onDemand, ...libraries])].filter(
    (path) => graph[path] && !isLoaded(path),
  );
  /** @type {Map<string, string>} */
  const libraryOf = new Map();
  /** @type {(entry: string) => Set<string>} */
  const ownOf = (entry) =>
    closureOf(
      graph,
      [entry],
      (path) =>
        isLoaded(path) || entries.includes(path) || (libraryOf.get(path) ?? entry) !== entry,
    );

  /** @type {Map<string, string[]>} */
  const wantedBy = new Map();
  for (const entry of entries)
    for (const path of ownOf(entry)) wantedBy.set(path, [...(wantedBy.get(path) ?? []), entry]);
  const reach = new Map(entries.map((entry) => [entry, closureOf(graph, [entry], isLoaded)]));
  for (const [path, wanting] of wantedBy) {
    if (wanting.length < 2) continue;
    const library = wanting.find((each) => wanting.every((other) => reach.get(other)?.has(each)));
    if (library) libraryOf.set(path, library);
    else pageOwn.add(path);
  }

  /** @type {Map<string, Bundle>} */
  const bundles = new Map([['page', { entry: page, modules: pageOwn, needs: [], shared: [] }]]);
  for (const entry of entries)
    bundles.set(nameOf(entry, bundles), { entry, modules: ownOf(entry), needs: [], shared: [] });

  /** @type {(path: string) => string | []} */
  const homeOf = (path) => [...bundles].find(([, { modules }]) => modules.has(path))?.[0] ?? [];
  const shared = new Set(onDemand);
  for (const [name, bundle] of bundles) {
    const outside = importedBy(graph, bundle.modules).filter(
      (path) => !bundle.modules.has(path) && !inFirst.has(path),
    );
    for (const path of outside) shared.add(path);
    bundle.needs = [...new Set(outside.flatMap(homeOf))];
    if (name === 'page' && outside.length)
      throw new Error(`Code that several viewers share must import ${outside[0]} with import().`);
  }
  for (const bundle of bundles.values())
    bundle.shared = [...bundle.modules].filter((path) => shared.has(path));
  return bundles;
}
