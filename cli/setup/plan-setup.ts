// Everything that `dirlight setup` would do, worked out before anything is written.
import { dirname, join } from 'node:path';
import { pageFolderOf, usesDirlight, warnBeforeUpgrade } from '../install/in-use.ts';
import {
  contentOf,
  emptyPlan,
  type Plan,
  planPage,
  planSnippet,
  planSnippets,
} from '../install/plan.ts';
import { holdsSnippets, readRecord } from '../install/record.ts';
import { homeLinesOf } from '../nginx/page-home.ts';
import { sitesOf } from '../nginx/site.ts';
import { below, type Node, own, snippetsBelow } from '../nginx/tree.ts';
import { configOf } from '../zones/config.ts';
import { type Editing, httpEdits, listingEdits, overlayEdits, serverEdits } from './add-lines.ts';
import { type Choice, choose, type Wishes } from './choose.ts';
import type { Draft } from './draft.ts';
import { isFromHome, isOwnPackage, refuseServedHome, snippetsIn } from './home.ts';
import { originalsContent, originalsPath, readOriginals } from './originals.ts';
import { undoEdits } from './remove-lines.ts';
import { explainUndo } from './services/manage-lines.ts';
import { planServices, type Services } from './services/plan-services.ts';
import {
  addServiceLines,
  type ServiceWishes,
  withoutServiceLines,
} from './services/service-lines.ts';
import { undoSidecarLines } from './services/sidecar-lines.ts';

export interface SetupPlan {
  choices: Choice[];
  draft: Draft;
  files: Plan;
  services: Services;
}

/** Installs or upgrades the page and the snippets, wherever the edited config looks for them. */
function planFiles(root: Node, home: string): Plan {
  const plan = emptyPlan();
  const includes = snippetsBelow(root);
  const usesHome =
    includes.some((include) => isFromHome(include, home)) ||
    below(root, 'server').some((server) =>
      homeLinesOf(server).some(({ args }) => args[1] === home),
    );
  if (usesHome && !isOwnPackage(home)) {
    refuseServedHome(root, home);
    planSnippets(plan, snippetsIn(home));
    planPage(plan, join(home, '_autoindex'), snippetsIn(home));
  }
  // Many servers name the same files.
  const snippets = new Map(includes.map(({ snippet }) => [snippet.path, snippet]));
  for (const snippet of [...snippets.values()].filter(({ path }) => !isOwnPackage(path))) {
    if (holdsSnippets(dirname(snippet.path))) planSnippets(plan, dirname(snippet.path));
    planSnippet(plan, snippet.name, snippet.path);
  }
  const pages = new Map(
    sitesOf(root)
      .filter(usesDirlight)
      .map(({ server }) => [pageFolderOf(server), server]),
  );
  for (const [target, server] of pages) {
    if (!target || isOwnPackage(target)) continue;
    const [first] = snippetsBelow(server);
    planPage(plan, target, readRecord(target).snippets ?? (first && dirname(first.snippet.path)));
  }
  return plan;
}

/** `--mode` may ask for the other setup than an earlier run has made. */
function withoutOtherMode(draft: Draft, home: string, { mode }: Wishes): Draft {
  const other = below(
    draft.tree,
    ...(mode === 'listing' ? ['assets.conf', 'overlay.conf'] : ['server.conf', 'listing.conf']),
  );
  const isChange = mode && other.some((include) => isFromHome(include, home));
  if (!isChange) return draft;
  const plainer = draft.with(undoSidecarLines(draft));
  return plainer.with(...undoEdits(plainer, home, readOriginals(home)));
}

export function planSetup(
  present: Draft,
  home: string,
  wishes: Wishes & ServiceWishes,
  onChoices: (choices: Choice[]) => void,
): SetupPlan {
  const base = withoutOtherMode(present, home, wishes);
  const sites = sitesOf(base.tree);
  warnBeforeUpgrade(sites);
  const choices = choose(base, home, wishes);
  // Before any refusal, which may be due to a server that is left out.
  onChoices(choices);
  const editing: Editing = { read: base.read, home, originals: readOriginals(home) };
  const choiceOf = new Map(choices.map((choice) => [choice.site.server, choice]));
  const ofServers = sites.flatMap((site) =>
    serverEdits(editing, site, choiceOf.get(site.server)?.mode),
  );
  const ofHttp = choices.some(({ mode }) => mode === 'overlay')
    ? httpEdits(editing, own(base.tree, 'http')[0] as Node)
    : [];
  const ofListings = choices.flatMap(({ site, mode }) =>
    mode ? (mode === 'listing' ? listingEdits : overlayEdits)(editing, site) : [],
  );

  // A listing's lines use variables that the others define.
  const withPage = base.with([...ofServers, ...ofHttp], ofListings);
  const { draft, remarks } = addServiceLines(withPage, home, wishes);
  const files = planFiles(draft.tree, home);
  for (const remark of remarks) files.remarks.add(remark);
  const originals = originalsContent(editing.originals);
  if (Object.keys(editing.originals).length && !contentOf(originalsPath(home))?.equals(originals))
    files.writes.set(originalsPath(home), originals);
  return { choices, draft, files, services: planServices(present, draft, files) };
}

export function planUndo(present: Draft, home: string): SetupPlan {
  const [originals, files] = [readOriginals(home), emptyPlan()];
  const plainer = withoutServiceLines(present);
  const draft = plainer.with(...undoEdits(plainer, home, originals));
  for (const remark of explainUndo(configOf(present.tree))) files.remarks.add(remark);
  return { choices: [], draft, files, services: planServices(present, draft, files) };
}
