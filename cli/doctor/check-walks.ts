// The sidecar's `?recursive` and `?du` read subfolders, and nginx checks only the folder that is asked for.
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { type Entry, isFolder } from '../../core/entry.ts';
import { encodeName } from '../../core/links.ts';
import { sampleFolders } from '../nginx/route.ts';
import { type Listed, sitesOf } from '../nginx/site.ts';
import { below, type Node, own, wholeConfigOf } from '../nginx/tree.ts';
import { differenceOf } from '../zones/borders.ts';
import { cite } from '../zones/config.ts';
import { ZONES_HEADER } from '../zones/for-sidecar.ts';
import { hasAutoindex } from '../zones/listing-at.ts';
import { passageAt } from '../zones/passage.ts';
import { explainDoubt } from '../zones/zone.ts';
import { type Finding, fault } from './finding.ts';
import { faultAt } from './finding-at.ts';
import type { Answer, Probe } from './probe.ts';

const FIX = 'Start the sidecar with "--config NGINX.CONF", or without --recursive and --du.';
const TIMEOUT_MILLISECONDS = 3000;
/** So many subfolders are asked for. */
const MAX_PROBES = 50;

const encodePath = (path: string): string => encodeName(path).replaceAll('%2F', '/');

/** Why a folder below `top` may be closed to those who may list `top`. */
function borderBelow(server: Node, top: string): string | undefined {
  const outer = passageAt(server, top);
  if (outer.doubts[0]) return explainDoubt(outer.doubts[0]);
  const uris = below(server, 'location').flatMap((block) => sampleFolders(server, block));
  for (const uri of uris.filter(
    (each) => each.startsWith(top) && !/\/(?:\.|_autoindex\/)/.test(each),
  )) {
    const inner = passageAt(server, uri);
    if (inner.refusal?.name === 'deny') return `${uri} is closed by ${cite(inner.refusal)}`;
    if (inner.key && inner.key !== outer.key)
      return `${uri} has other rules: ${differenceOf(inner, outer)}`;
    if (!hasAutoindex(inner.block)) return `${uri} is not listed`;
  }
  return undefined;
}

function addressOf({ server, block }: Listed): string {
  const named = own(block, 'set').findLast(({ args }) => args[0] === '$autoindex_sidecar')?.args[1];
  const upstream = below(wholeConfigOf(server), 'upstream').find(({ args }) => args[0] === named);
  return own(upstream, 'server')[0]?.args[0] ?? named ?? '127.0.0.1:8081';
}

/** Undefined where no sidecar answers on this machine. */
async function askSidecar(address: string, path: string): Promise<IncomingMessage | undefined> {
  const [, socketPath] = /^unix:([^:]+)/.exec(address) ?? [];
  const [, host, port] = /^(localhost|127[\d.]+|\[::1\]):(\d+)$/.exec(address) ?? [];
  if (!socketPath && !host) return undefined;
  const target = socketPath ? { socketPath } : { host: host?.replace(/[[\]]/g, ''), port };
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  const sent = request({ ...target, path, method: 'HEAD', agent: false, signal }).end();
  const [response] = await once(sent, 'response').catch(() => []);
  sent.on('error', () => {}).destroy();
  return response;
}

async function unboundedQueries(address: string, top: string): Promise<string[]> {
  const health = await askSidecar(address, '/_autoindex/health');
  if (!health || health.headers[ZONES_HEADER]) return [];
  const queries: string[] = [];
  for (const query of ['?recursive', '?du']) {
    // With a depth that is refused, a query that is allowed reads nothing.
    const answer = await askSidecar(address, `${encodePath(top)}${query}&depth=0`);
    if (answer?.statusCode === 400) queries.push(query);
  }
  return queries;
}

/** Asks each running sidecar of a config what it allows. */
export async function checkSidecarWalks(root: Node): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const scope of sitesOf(root).flatMap(({ listed }) => listed)) {
    const [[include], [top]] = [own(scope.block, 'sidecar.conf'), scope.folders];
    const border = include && top && borderBelow(scope.server, top);
    const queries = border ? await unboundedQueries(addressOf(scope), top) : [];
    if (include && queries.length)
      findings.push(
        faultAt(
          include,
          `The sidecar answers ${queries.join(' and ')} for all below ${top}, but ${border}.`,
          FIX,
        ),
      );
  }
  return findings;
}

const rowsIn = ({ status, body }: Answer): (Entry & { path?: string })[] =>
  (status === 200 ? body.split('\n') : []).flatMap((line) => {
    try {
      return [JSON.parse(line)];
    } catch {
      // Of a long answer, only both ends are kept.
      return [];
    }
  });

/** The same from outside: whether a query tells of a folder that this visitor is refused. */
export async function checkWalks({ url }: Answer, probe: Probe): Promise<Finding[]> {
  const ask = (query: string): Promise<Answer> => probe(new URL(query, url));
  async function firstRefused(paths: string[]): Promise<string | undefined> {
    for (const path of paths.slice(0, MAX_PROBES))
      if ([401, 403].includes((await ask(`./${encodePath(path)}?limit=1`)).status)) return path;
    return undefined;
  }
  const told = (query: string, path: string): Finding[] => [
    fault(
      `${query} tells this visitor what lies in ${url.pathname}${path}, which nginx refuses them.`,
      FIX,
    ),
  ];
  const rows = rowsIn(await ask('?recursive&format=ndjson&depth=4'));
  const entered = new Set(rows.flatMap(({ path }) => /^.*\//s.exec(path ?? '')?.[0] ?? []));
  const listed = await firstRefused(
    [...entered].sort((a, b) => a.split('/').length - b.split('/').length),
  );
  if (listed) return told('?recursive', listed);
  if (!(await ask('?du&depth=2')).body.includes('"complete":true')) return [];
  const subfolders = rowsIn(await ask('?format=ndjson')).filter(isFolder);
  const counted = await firstRefused(subfolders.map(({ name }) => `${name}/`));
  return counted ? told('?du', counted) : [];
}
