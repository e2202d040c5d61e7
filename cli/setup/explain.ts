// What `dirlight setup` tells the operator before it asks.

import { dirname } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { checkIndexOnDisk } from '../doctor/checks/no-page.ts';
import { checkSite } from '../doctor/examine-config.ts';
import { describe, distinct } from '../doctor/finding.ts';
import type { Plan } from '../install/plan.ts';
import { route } from '../nginx/route.ts';
import { handlerOf, nameOf, scopesWithPage, sitesOf } from '../nginx/site.ts';
import type { Node } from '../nginx/tree.ts';
import { printable } from '../print.ts';
import { VERSION } from '../version.ts';
import type { Choice } from './choose.ts';
import type { Change } from './draft.ts';
import { ruleAgainstListing } from './objections.ts';
import type { Services } from './services/plan-services.ts';
import { pathOfUnit } from './services/units.ts';

const NAMES = { listing: 'gets listing.conf', overlay: 'gets the overlay' };

export function explainChoice({ site, mode, reason }: Choice): string {
  const part = scopesWithPage(site).length ? ' for its new listings' : '';
  const effect =
    mode === 'listing' ? ' Its listings will be sent with "Cache-Control: no-cache".' : '';
  return printable(
    `${nameOf(site.server)} ${mode ? NAMES[mode] : 'is NOT set up'}${part}, because ${reason}.${effect}`,
  );
}

/** setup changes no earlier choice by itself, since the overlay has no JSON, sidecar or uploads. */
export const explainLaterRules = (root: Node): string[] =>
  sitesOf(root).flatMap((site) => {
    const rule = site.listed.length && ruleAgainstListing({ ...site, plain: site.listed });
    const advice = `keeps listing.conf, though ${rule}. If setup added listing.conf there, "--mode overlay" replaces it with the overlay.`;
    return rule ? [printable(`${nameOf(site.server)} ${advice}`)] : [];
  });

export function diffOf({ path, before, after }: Change): string {
  const patch = createTwoFilesPatch(path, path, before, after, undefined, undefined, {
    context: 3,
  });
  const lines = patch.slice(patch.indexOf('--- ')).split(/\r?\n/);
  return lines.map((line) => line.split('\t').map(printable).join('\t')).join('\n');
}

export function explainFiles({ writes, remarks }: Plan, { obsolete }: Services): string[] {
  const paths = [...writes.keys()].filter((path) => !path.endsWith('.dirlight-setup.json'));
  const isSingle = (path: string): boolean => /\.(?:service|timer|htpasswd)$/.test(path);
  const folders = paths
    .filter((path) => !isSingle(path))
    .map((path) => dirname(path).replace(/\/(?:assets|themes|custom)$/, ''));
  const lines = [...new Set(folders)].map(
    (folder) => `Dirlight ${VERSION} will be copied to ${folder}`,
  );
  const units = [...obsolete].map(
    ([name, { isEdited }]) =>
      `${pathOfUnit(name)} will be stopped and ${isEdited ? `renamed to ${name}.bak` : 'removed'}`,
  );
  const single = paths.filter(isSingle).map((path) => `${path} will be written`);
  return [...lines, ...single, ...units, ...remarks].map(printable);
}

/** What doctor says of the edited config. Its line numbers are those after the edits. */
export const explainFindings = (root: Node): string[] =>
  distinct(sitesOf(root).flatMap((site) => [...checkSite(site)])).map(describe);

export function explainNoListing(root: Node): string[] {
  const lines = [
    'This config has no "autoindex on;" for an HTML listing, so there is nothing to set up yet.',
    'To list the folder /srv/files at /files/, add this block to a server block:\n',
    '    location /files/ {\n        alias /srv/files/;\n        autoindex on;\n    }\n',
  ];
  const [{ server } = { server: undefined }] = sitesOf(root);
  const block = server && route(server, '/');
  if (block && !handlerOf(block)) {
    const where = `the ${block.name} block at ${block.file}:${block.line}`;
    lines.push(printable(`To list the whole site, add only "autoindex on;" to ${where}.`));
    lines.push(...[...checkIndexOnDisk({ server, block, folders: ['/'] })].map(describe));
  }
  return [...lines, 'Then run "dirlight setup" again.'];
}
