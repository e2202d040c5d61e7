// `dirlight doctor --config`: what would differ from stock nginx after a reload.

import { configFiles } from '../nginx/files.ts';
import { ConfigError } from '../nginx/parse.ts';
import { isOverlayFilter, type Site, scopesWithPage, sitesOf } from '../nginx/site.ts';
import { below, type Node, readTree } from '../nginx/tree.ts';
import { checkSearchIndexes } from './check-indexes.ts';
import { checkServices } from './check-services.ts';
import { checkSidecarWalks } from './check-walks.ts';
import {
  adviseOnOwnIndex,
  checkAlias,
  checkCharset,
  checkFilters,
  checkOverlay,
} from './checks/any-setup.ts';
import { checkAssets } from './checks/assets.ts';
import { checkSharedCaching } from './checks/caching.ts';
import { checkReached, checkRepeats } from './checks/duplicates.ts';
import { checkIndexFiles } from './checks/index-files.ts';
import { checkLostSettings } from './checks/lost-settings.ts';
import { checkManagedFolders } from './checks/managed-folders.ts';
import { checkModules } from './checks/modules.ts';
import { adviseOnPlain, checkIndexOnDisk } from './checks/no-page.ts';
import { checkLaterRules, checkOptionalSnippets } from './checks/optional-snippets.ts';
import { checkSnippetVersions } from './checks/outdated.ts';
import { checkPageFiles } from './checks/page-files.ts';
import { checkPasswordFiles } from './checks/password-files.ts';
import { checkPlacement } from './checks/placement.ts';
import { checkReturnRoute } from './checks/return-route.ts';
import { checkServerRules } from './checks/server-rules.ts';
import { checkStalePath } from './checks/stale-path.ts';
import {
  checkNestedSnippets,
  checkTakenPictures,
  checkUnprotectedFiles,
} from './checks/taken-files.ts';
import { advice, distinct, type Finding } from './finding.ts';
import { faultAt } from './finding-at.ts';

/** Where listing.conf would make a server differ from stock nginx, or give no page. */
export function* checkListing({ server, listed, withOwnIndex }: Site): Iterable<Finding> {
  // An include outside a location is a fault of its own.
  for (const scope of listed.filter(({ include }) => include.parent?.name === 'location')) {
    yield* checkIndexFiles(scope);
    yield* checkReturnRoute(scope);
    yield* checkStalePath(scope);
    yield* checkServerRules(scope);
    yield* checkLostSettings(scope);
    yield* checkSharedCaching(scope);
    yield* checkOptionalSnippets(scope);
  }
  yield* checkLaterRules(server);
  yield* withOwnIndex.map(adviseOnOwnIndex);
}

/** All that the config tells of a server, without the page's files. */
export function* checkSite(site: Site): Iterable<Finding> {
  const scopes = scopesWithPage(site);
  yield* checkListing(site);
  for (const scope of site.overlaid) yield* checkOverlay(scope);
  for (const scope of scopes) {
    yield* checkAssets(scope);
    yield* checkAlias(scope);
    yield* checkFilters(scope);
    yield* checkIndexOnDisk(scope);
    yield* checkUnprotectedFiles(scope);
  }
  for (const scope of site.listed) {
    yield* checkTakenPictures(scope);
    yield* checkNestedSnippets(scope);
  }
  yield* scopes.flatMap((scope) => [...checkCharset(scope)]).slice(0, 1);
  if (scopes.length) yield* [...site.plain.map(adviseOnPlain), ...checkReached(site)];
}

function* checkTree(root: Node): Iterable<Finding> {
  yield* checkRepeats(root);
  yield* checkPlacement(root);
  yield* checkSnippetVersions(root);
  yield* checkPasswordFiles(root);
  yield* checkModules(root);
  for (const site of sitesOf(root)) {
    yield* checkSite(site);
    yield* checkManagedFolders(site.server);
    if (site.listed.length + site.classic.length)
      yield* checkPageFiles(site.server, '_header.html');
    if (site.overlaid.length) yield* checkPageFiles(site.server, 'overlay.js');
  }
  const setups = below(root, 'listing.conf', 'classic.conf', 'sub_filter');
  if (setups.some((node) => node.name !== 'sub_filter' || isOverlayFilter(node))) return;
  yield advice(
    'No location of this config includes listing.conf or has the overlay.',
    'Run "dirlight setup".',
  );
}

/** `source` is the path of the main config file, or `-`. */
export async function examineConfig(source: string): Promise<Finding[]> {
  try {
    const root = readTree(configFiles(source));
    return distinct([
      ...checkTree(root),
      ...checkServices(root),
      ...(await checkSearchIndexes(root)),
      ...(await checkSidecarWalks(root)),
    ]);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const cause = `${error.message}, so nginx will not start.`;
    return [faultAt(error.position, cause, 'Fix that, and check again.')];
  }
}
