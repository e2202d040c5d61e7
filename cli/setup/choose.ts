// Chooses listing.conf or the overlay for each server that has a plain listing.
import { checkIncludes } from '../doctor/checks/placement.ts';
import { checkListing, checkSite } from '../doctor/examine-config.ts';
import { realPathOf } from '../install/plan.ts';
import { type Site, serversOf, sitesOf } from '../nginx/site.ts';
import { below, type Node, own } from '../nginx/tree.ts';
import {
  type Editing,
  listingEdits,
  type Mode,
  overlayAnchorOf,
  serverEdits,
} from './add-lines.ts';
import type { Draft } from './draft.ts';
import { obstacleToListing, obstacleToPage, quoted, ruleAgainstListing } from './objections.ts';

export interface Choice {
  site: Site;
  /** Undefined where the server must stay as it is. */
  mode?: Mode;
  /** Completes "because". */
  reason: string;
}

export interface Wishes {
  /** What `--mode` asks for. */
  mode?: Mode;
  /** Why this nginx cannot run listing.conf, and why not the overlay. */
  lack?: string;
  overlayLack?: string;
}

const ASKED = '--mode asks for it';

/** Each of these servers as it would be with listing.conf, by its present block. The config is read once for all. */
function tryListing(draft: Draft, home: string, sites: Site[]): Map<Node, Site> {
  const editing: Editing = { read: draft.read, home, originals: {} };
  const edits = sites.flatMap((site) => [
    ...serverEdits(editing, site, 'listing'),
    ...listingEdits(editing, site),
  ]);
  const present = serversOf(draft.tree);
  return new Map(sitesOf(draft.with(edits).tree).map((tried, at) => [present[at] as Node, tried]));
}

/** What doctor says of such a server. */
function trialFault(tried: Site): string | undefined {
  const faults = [...checkSite(tried)].filter(({ level }) => level === 'fault');
  const [finding] = [...checkIncludes(tried.server), ...checkListing(tried), ...faults];
  // The trial's line numbers are not those of the file.
  const cause = finding?.cause.replace(/^.*?:\d+: | on line \d+/g, '').replace(/\.$/, '');
  if (cause) return `doctor finds this with listing.conf: ${cause}`;
  return tried.plain.length ? 'listing.conf would not reach all of its listings' : undefined;
}

const insteadOfListing = (site: Site, reason: string, { mode, overlayLack }: Wishes): Choice =>
  overlayLack
    ? { site, reason: overlayLack }
    : { site, mode: mode === 'listing' ? undefined : 'overlay', reason };

/** As far as it can be told without a trial. */
function chooseAlone(site: Site, wishes: Wishes): Choice {
  const { mode, lack } = wishes;
  const obstacle = obstacleToPage(site);
  if (obstacle) return { site, reason: obstacle };
  if (mode === 'overlay') return insteadOfListing(site, ASKED, wishes);
  const against = (mode ? undefined : ruleAgainstListing(site)) ?? lack ?? obstacleToListing(site);
  if (against) return insteadOfListing(site, against, wishes);
  const reason = 'it has no access rules or shared caching, and doctor finds no fault';
  return { site, mode: 'listing', reason: mode ? ASKED : reason };
}

/** The lines in or beside which a choice edits the text. */
const touchedBy = ({ site, mode }: Choice): Node[] =>
  site.plain
    .flatMap(({ block }) =>
      mode === 'listing' ? [...own(block, 'autoindex'), block] : overlayAnchorOf(block),
    )
    .filter((node) => node.name === 'sub_filter' || node.parent?.name !== 'http');

const placeOf = ({ file, start }: Node): string => `${start} ${realPathOf(file)}`;

/** By `placeOf` a line: the servers that include it. */
function serversByLine(servers: Node[]): Map<string, Node[]> {
  const all = new Map<string, Node[]>();
  for (const server of servers)
    for (const line of [
      server,
      ...below(server, 'autoindex', 'sub_filter', 'location'),
      ...own(server.parent, 'sub_filter'),
    ]) {
      const sharing = all.get(placeOf(line)) ?? [];
      all.set(placeOf(line), sharing);
      sharing.push(server);
    }
  return all;
}

/** Servers that include one file get its edits alike, so each takes the more careful choice of the others. */
function reconcile(choices: Choice[], servers: Node[]): void {
  const [sharing, choiceOf] = [
    serversByLine(servers),
    new Map(choices.map((each) => [each.site.server, each])),
  ];
  function giveWay(choice: Choice): boolean {
    const isMoreCareful = (server: Node): boolean => {
      const other = choiceOf.get(server);
      return choice.mode === 'listing' ? other?.mode !== 'listing' : Boolean(other && !other.mode);
    };
    for (const line of choice.mode ? touchedBy(choice) : []) {
      const server = sharing.get(placeOf(line))?.find(isMoreCareful);
      if (!server) continue;
      choice.mode = choice.mode === 'listing' && choice.reason !== ASKED ? 'overlay' : undefined;
      choice.reason = `it shares ${quoted(line)} with the server at ${server.file}:${server.line}`;
      return true;
    }
    return false;
  }
  while (choices.filter(giveWay).length);
}

export function choose(draft: Draft, home: string, wishes: Wishes): Choice[] {
  const first = sitesOf(draft.tree)
    .filter(({ plain }) => plain.length)
    .map((site) => chooseAlone(site, wishes));
  const tried = tryListing(
    draft,
    home,
    first.flatMap(({ site, mode }) => (mode === 'listing' ? site : [])),
  );
  const choices = first.map((choice) => {
    const fault = choice.mode === 'listing' && trialFault(tried.get(choice.site.server) as Site);
    return fault ? insteadOfListing(choice.site, fault, wishes) : choice;
  });
  reconcile(choices, below(draft.tree, 'server'));
  return choices;
}
