// The home: the folder outside the web root that holds `_autoindex/` and `nginx/`.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../../sidecar/package-paths.ts';
import { CommandError } from '../errors.ts';
import { realPathOf } from '../install/plan.ts';
import { homeLinesOf } from '../nginx/page-home.ts';
import { below, type Node, snippetsBelow, textOf } from '../nginx/tree.ts';
import { SHIPPED_SNIPPETS, shippedSnippet } from '../release/snippets.ts';

export const DEFAULT_HOME = '/usr/local/share/dirlight';
const DEBIAN_HOME = '/usr/share/dirlight';

/** The files of this very package, which its package manager upgrades. */
export const isOwnPackage = (path: string): boolean =>
  `${realPathOf(path)}/`.startsWith(`${realPathOf(PACKAGE_ROOT)}/`);

export const snippetsIn = (home: string): string => join(home, 'nginx');

export const isFromHome = ({ snippet }: Node, home: string): boolean =>
  Boolean(snippet && realPathOf(dirname(snippet.path)) === realPathOf(snippetsIn(home)));

/** For a snippet of the home that has gone from the disk, or is not there yet. */
export function snippetToCome(path: string): string | undefined {
  const isOurs =
    basename(dirname(path)) === 'nginx' && existsSync(join(SHIPPED_SNIPPETS, basename(path)));
  return isOurs && !existsSync(path) ? `${shippedSnippet(basename(path))}` : undefined;
}

/** The home that an earlier run has written into the config, or else the default. */
export function homeOf(root: Node): string {
  const earlier = below(root, 'server')
    .flatMap(homeLinesOf)
    .map(({ args }) => args[1] ?? '')
    .find((home) => snippetsBelow(root).some((include) => isFromHome(include, home)));
  return earlier ?? (PACKAGE_ROOT === DEBIAN_HOME ? DEBIAN_HOME : DEFAULT_HOME);
}

/** `root /` serves every folder, and so rules out none. */
export function refuseServedHome(root: Node, home: string): void {
  const serving = below(root, 'root', 'alias').find(
    ({ args: [folder = ''] }) =>
      /^\/./.test(folder) && `${realPathOf(home)}/`.startsWith(`${realPathOf(resolve(folder))}/`),
  );
  if (!serving) return;
  throw new CommandError(
    `${home} lies inside "${textOf(serving)}" (${serving.file}:${serving.line}). Name a folder outside the web root with --home.`,
  );
}

/** A folder on the way that only its owner and group may enter. nginx's workers are seldom those. */
export function closedFolderAbove(path: string): string | undefined {
  if (existsSync(path) && !(statSync(path).mode & 0o001)) return path;
  return path === dirname(path) ? undefined : closedFolderAbove(dirname(path));
}
