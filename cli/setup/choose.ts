// Chooses listing.conf or the overlay for each server that has a plain listing.
import { checkIncludes } from '../doctor/checks/placement.ts';
import { checkListing, checkSite } from '../doctor/examine-config.ts';
import { realPathOf } from '../install/plan.ts';
import { type Site, sitesOf } from '../nginx/site.ts';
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
  /** Why this nginx cannot run listing.conf. */
  lack?: string;
}

const ASKED = '--mode asks for it';

/** What doctor would say of this server with listing.conf. */
function trialFault(draft: Draft, home: string, site: Site): string | undefined {
  const editing: Editing = { read: draft.read, home, originals: {} };
  const edits = [...serverEdits(editing, site, 'listing'), ...listingEdits(editing, site)];
  const position = below(draft.tree, 'server').indexOf(site.server);
  const { tree } = draft.with(edits);
  const tried = sitesOf(tree).find(
    ({ server }) => server === below(tree, 'server')[position],
  ) as Site;
  const faults = [...checkSite(tried)].filter(({ level }) => level === 'fault');
  const [finding] = [...checkIncludes(tried.server), ...checkListing(tried), ...faults];
  // The trial's line numbers are not those of the file.
  const cause = finding?.cause.replace(/^.*?:\d+: | on line \d+/g, '').replace(/\.$/, '');
  if (cause) return `doctor finds this with listing.conf: ${cause}`;
  return tried.plain.length ? 'listing.conf would not reach all of its listings' : undefined;
}

function chooseAlone(draft: Draft, home: string, site: Site, { mode, lack }: Wishes): Choice {
  const obstacle = obstacleToPage(site);
  if (obstacle) return { site, reason: obstacle };
  if (mode === 'overlay') return { site, mode, reason: ASKED };
  const against =
    (mode ? undefined : ruleAgainstListing(site)) ??
    lack ??
    obstacleToListing(site) ??
    trialFault(draft, home, site);
  if (against) return { site, mode: mode ? undefined : 'overlay', reason: against };
  const reason = 'it has no access rules or shared caching, and doctor finds no fault';
  return { site, mode: 'listing', reason: mode ? ASKED : reason };
}

const isSameLine = (a: Node, b: Node): boolean =>
  a.start === b.start && realPathOf(a.file) === realPathOf(b.file);

/** The lines in or beside which a choice edits the text. */
const touchedBy = ({ site, mode }: Choice): Node[] =>
  site.plain
    .flatMap(({ block }) =>
      mode === 'listing' ? [...own(block, 'autoindex'), block] : overlayAnchorOf(block),
    )
    .filter((node) => node.name === 'sub_filter' || node.parent?.name !== 'http');

/** Servers that include one file get its edits alike, so each takes the more careful choice of the others. */
function reconcile(choices: Choice[], servers: Node[]): void {
  const has = (server: Node, line: Node): boolean =>
    [...below(server, line.name), ...own(server.parent, line.name)].some((each) =>
      isSameLine(each, line),
    );
  for (const choice of choices.filter(({ mode }) => mode)) {
    for (const server of servers) {
      const other = choices.find(({ site }) => site.server === server);
      const isMoreCareful =
        choice.mode === 'listing' ? other?.mode !== 'listing' : other && !other.mode;
      const shared = isMoreCareful && touchedBy(choice).find((line) => has(server, line));
      if (!shared) continue;
      choice.mode = choice.mode === 'listing' && choice.reason !== ASKED ? 'overlay' : undefined;
      choice.reason = `it shares ${quoted(shared)} with the server at ${server.file}:${server.line}`;
      reconcile(choices, servers);
      return;
    }
  }
}

export function choose(draft: Draft, home: string, wishes: Wishes): Choice[] {
  const choices = sitesOf(draft.tree)
    .filter(({ plain }) => plain.length)
    .map((site) => chooseAlone(draft, home, site, wishes));
  reconcile(choices, below(draft.tree, 'server'));
  return choices;
}
