// `dirlight doctor --config`: what would differ from stock nginx after a reload.
import { advice, type Finding } from '../finding.ts';
import {
  adviseOnOwnIndex,
  checkAlias,
  checkCharset,
  checkFilters,
  checkOverlay,
} from './checks/any-wiring.ts';
import { checkAssets } from './checks/assets.ts';
import { checkIndexFiles } from './checks/index-files.ts';
import { checkLostSettings } from './checks/lost-settings.ts';
import { checkOptionalSnippets } from './checks/optional-snippets.ts';
import { checkPlacement } from './checks/placement.ts';
import { checkServerRules } from './checks/server-rules.ts';
import { checkStalePath } from './checks/stale-path.ts';
import { checkWayBack } from './checks/way-back.ts';
import { configFiles } from './files.ts';
import { ConfigError } from './parse.ts';
import { faultAt } from './report.ts';
import { isOverlayFilter, type Site, sitesOf } from './site.ts';
import { below, type Node, readTree } from './tree.ts';

function* checkSite({ listed, unhooked, overlaid, classic }: Site): Iterable<Finding> {
  // An include outside a location is a fault of its own.
  for (const place of listed.filter(({ include }) => include.parent?.name === 'location')) {
    yield* checkIndexFiles(place);
    yield* checkWayBack(place);
    yield* checkStalePath(place);
    yield* checkServerRules(place);
    yield* checkLostSettings(place);
    yield* checkOptionalSnippets(place);
    yield* checkAssets(place, '/_autoindex/_header.html');
  }
  for (const place of classic) yield* checkAssets(place, '/_autoindex/_header.html');
  for (const place of overlaid) {
    yield* checkOverlay(place);
    yield* checkAssets(place, '/_autoindex/overlay.js');
  }
  const places = [...listed, ...overlaid, ...classic];
  for (const place of places) yield* [...checkAlias(place), ...checkFilters(place)];
  yield* unhooked.map(adviseOnOwnIndex);
  yield* places.flatMap((place) => [...checkCharset(place)]).slice(0, 1);
}

function* checkTree(root: Node): Iterable<Finding> {
  yield* checkPlacement(root);
  for (const site of sitesOf(root)) yield* checkSite(site);
  const wirings = below(root, 'listing.conf', 'classic.conf', 'sub_filter');
  if (wirings.some((node) => node.name !== 'sub_filter' || isOverlayFilter(node))) return;
  yield advice(
    'No location of this config includes listing.conf or has the overlay.',
    'Add the lines that "dirlight install WEBROOT" prints.',
  );
}

/** `source` is the path of the main config file, or `-`. */
export function examineConfig(source: string): Finding[] {
  try {
    const findings = [...checkTree(readTree(configFiles(source)))];
    return [...new Map(findings.map((finding) => [finding.cause, finding])).values()];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const cause = `${error.message}, so nginx will not start.`;
    return [faultAt(error.position, cause, 'Mend that, and check again.')];
  }
}
