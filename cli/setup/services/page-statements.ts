// The statements for each page's config. Sites may share one page, and a setting is meant for only some.
import { join } from 'node:path';
import { encodeName } from '../../../core/links.ts';
import { pageFolderOf } from '../../install/in-use.ts';
import { pageHomeOf } from '../../nginx/page-home.ts';
import { nameOf } from '../../nginx/site.ts';
import { type Node, own } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { listingAt, type View } from '../../zones/listing-at.ts';
import { folderAt } from '../../zones/starts.ts';
import type { Managed } from './managed.ts';
import { hasIndex } from './own-lines.ts';

function pageOf(server: Node): string {
  const { folder, rest } = pageHomeOf(server);
  return pageFolderOf(server) ?? join(folder, rest);
}

/** Undefined if one of the servers also answers to other names. */
function hostsOf(servers: Node[]): string[] | undefined {
  const names = servers.map((server) => own(server, 'server_name').flatMap(({ args }) => args));
  const arePlain = names.every(
    (each) => each.length && each.every((name) => /^[a-z\d][a-z\d.-]*$/i.test(name)),
  );
  return arePlain ? [...new Set(names.flat().map((name) => name.toLowerCase()))] : undefined;
}

/** The start of a statement that is to apply to our servers and not to the others, if their names tell them apart. */
function conditionFor(ours: Node[], others: Node[]): string | undefined {
  if (!others.length) return '';
  const [wanted, unwanted] = [hostsOf(ours), hostsOf(others)];
  if (wanted?.some((name) => unwanted?.includes(name))) return undefined;
  const names = (unwanted ?? wanted)?.map((name) => `'${name}'`).join(', ');
  return names && `if (${unwanted ? '!' : ''}[${names}].includes(location.hostname)) `;
}

function manageStatement(
  config: Config,
  view: Managed,
  all: Managed[],
  remarks: Set<string>,
): string {
  const { server, uri, handlerUri } = view;
  const isListed = (each: View): boolean =>
    !('why' in listingAt(config, each)) && Boolean(folderAt(config, each));
  const ours = all.filter((each) => each.uri === uri).map((each) => each.server);
  const others = config.servers.filter(
    (each) =>
      !ours.includes(each) && isListed({ server: each, uri }) && pageOf(each) === pageOf(server),
  );
  const condition = conditionFor(ours, others);
  if (condition === undefined)
    remarks.add(
      `Warning: ${nameOf(others[0] as Node)} shares the page's config and also lists ${uri}. Its visitors will see an error about the missing handler there, until it has a server_name of its own.`,
    );
  const key = `'${encodeName(uri).replaceAll('%2F', '/').replaceAll("'", '%27')}'`;
  const hasParent = uri === '/' || isListed({ server, uri: uri.replace(/[^/]+\/$/, '') });
  const settings = `manageUrl: '${handlerUri}'${hasParent ? '' : `, listingRoot: ${key}`}`;
  return `${condition ?? ''}AUTOINDEX_CONFIG.folders = { ...AUTOINDEX_CONFIG.folders, ${key}: { ${settings}, ...AUTOINDEX_CONFIG.folders?.[${key}] } };`;
}

/** By the page's folder. `earlier` are the servers before the edits, whose pages may have statements to lose. */
export function statementsOf(
  config: Config,
  managed: Managed[],
  earlier: Node[],
  remarks: Set<string>,
): Map<string, Set<string>> {
  const pages = new Map(
    earlier
      .flatMap((server) => pageFolderOf(server) ?? [])
      .map((page) => [page, new Set<string>()]),
  );
  const add = (server: Node, statement: string): unknown =>
    pages.set(pageOf(server), (pages.get(pageOf(server)) ?? new Set<string>()).add(statement));
  for (const server of config.servers.filter(hasIndex))
    add(server, 'AUTOINDEX_CONFIG.searchIndex ??= true;');
  for (const view of managed) add(view.server, manageStatement(config, view, managed, remarks));
  return pages;
}
