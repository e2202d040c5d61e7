// Whether a visitor who gets a page also gets its files under /_autoindex/.
//
//     deny all; location / { allow all; include listing.conf; }

import { hasAssetSnippet, homeLinesOf } from '../../nginx/page-home.ts';
import { matchOf, route } from '../../nginx/route.ts';
import { demandsSomething, firstToAct, patternOf } from '../../nginx/rules.ts';
import { handlerOf, type Scope } from '../../nginx/site.ts';
import { between, rootOf, rulesForGet } from '../../nginx/traits.ts';
import { before, inForce, type Node, own, switchedOn, textOf } from '../../nginx/tree.ts';
import { type Finding, INCLUDE_ASSETS } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';
import { checkLimits } from './limits.ts';

const ASSETS = ['overlay.js', 'assets/main.js', 'assets/main.css'].map(
  (name) => `/_autoindex/${name}`,
);

const NO_ASSETS = 'the page cannot load';

/** The access rule that guards `assets` although a visitor of `listing` need not pass it. */
export function stricterRule(assets: Node, listing: Node): Node | undefined {
  const said = (block: Node, ...names: string[]): string[] => inForce(block, ...names).map(textOf);
  const isAny = (block: Node): boolean => said(block, 'satisfy')[0] === 'satisfy any';
  const differs = (...names: string[]): boolean =>
    names.some((name) => said(assets, name).join() !== said(listing, name).join());

  const [addresses, needed] = [said(listing, 'allow', 'deny'), said(assets, 'allow', 'deny')];
  const isWider =
    addresses.join() !== needed.join() &&
    (!addresses.includes('deny all') ||
      addresses.some((rule) => rule.startsWith('allow') && !needed.includes(rule)));
  // A realm from a variable may be "off".
  const realm = switchedOn(listing, 'auth_basic')?.args[0];
  const mayBeOpen = realm === undefined || (realm.includes('$') && differs('auth_basic'));
  const rules = [
    {
      rule: switchedOn(assets, 'auth_basic'),
      isLifted: differs('auth_basic_user_file') || mayBeOpen,
    },
    { rule: switchedOn(assets, 'auth_request'), isLifted: differs('auth_request') },
    {
      rule: inForce(assets, 'allow', 'deny').find(({ name }) => name === 'deny'),
      isLifted: isWider,
    },
  ].filter(({ rule }) => rule);

  if (!isAny(assets)) {
    const mayBeSkipped = isAny(listing) && rules.length > 0;
    return (rules.find(({ isLifted }) => isLifted) ?? (mayBeSkipped ? rules[0] : undefined))?.rule;
  }
  const hasOtherWayIn = isAny(listing) && (differs('auth_request', 'auth_basic') || isWider);
  return hasOtherWayIn || rules.every(({ isLifted }) => isLifted) ? rules[0]?.rule : undefined;
}

/** An `if` that keeps the assets from some visitors who get a listing: they need not pass it. */
function conditionalObstacle({ server, block }: Scope, home: Node): Node | undefined {
  const isSkipped = (rule: Node): boolean =>
    (rule.parent !== server && home !== block) ||
    before(rule).some(
      ({ name, args }) => name === 'rewrite' && ['last', 'break'].includes(args[2] ?? ''),
    );
  return [...own(server, 'if'), ...own(home, 'if')].find(
    (rule) => own(rule, 'root').length > 0 || (demandsSomething(rule) && isSkipped(rule)),
  );
}

/** server.conf has its own rule. Without it, the site's applies to the page's config too. */
function* checkCaching(home: Node): Iterable<Finding> {
  const rule =
    inForce(home, 'expires').find(({ args }) => !/^(?:off|epoch|-|0$)/.test(args[0] ?? '')) ??
    inForce(home, 'add_header').find((node) => /cache-control .*max-age=[1-9]/i.test(textOf(node)));
  if (!rule) return;
  yield adviceAt(
    rule,
    `"${textOf(rule)}" applies to the page's config, so returning visitors get changes and upgrades late.`,
    INCLUDE_ASSETS,
  );
}

/** $1 from `server_name` lasts until the next regex. server.conf reads the root after the listing's. */
function* checkCaptures({ server, block }: Scope, home: Node): Iterable<Finding> {
  const root = rootOf(home);
  if (hasAssetSnippet(server) && homeLinesOf(server).length) return;
  if (!root || root.parent?.name === 'location' || !/\$\d/.test(textOf(root))) return;
  const locations = between(own(server, 'server.conf').length ? block : home, server);
  const regex =
    locations.find((location) => matchOf(location).kind === 'regex') ??
    [server, ...locations.slice(0, 1)].flatMap(({ children }) => children).find(patternOf);
  if (!regex) return;
  yield faultAt(
    root,
    `The regex on line ${regex.line} clears the captures that this root uses, so ${NO_ASSETS}.`,
    'Name the capture in "server_name", as in "(?<site>.+)" and "$site".',
  );
}

export function* checkAssets(scope: Scope): Iterable<Finding> {
  const { server, block } = scope;
  const hasSnippet = hasAssetSnippet(server);
  const exempt = hasSnippet
    ? 'Move it from the server block into the locations that need it.'
    : 'Add "location ^~ /_autoindex/ { root WEBROOT; auth_basic off; auth_request off; allow all; }" to the server.';

  for (const uri of ASSETS) {
    const home = hasSnippet ? server : route(server, uri);
    const probe = { uri, lies: 'file', isRequested: true } as const;
    const inServer = firstToAct(server.children, probe);
    if (inServer) {
      yield faultAt(
        inServer,
        `"${textOf(inServer)}" also matches /_autoindex/, so ${NO_ASSETS}.`,
        'Exclude /_autoindex/ from it, or move it into the locations that need it.',
      );
      return;
    }
    const remap = own(home, 'try_files').find(({ args }) => !args.includes('$uri'));
    const inLocation =
      home === server
        ? undefined
        : (firstToAct(home.children, probe) ??
          handlerOf(home) ??
          remap ??
          own(home, 'internal')[0]);
    const obstacle =
      inLocation ??
      conditionalObstacle(scope, home) ??
      stricterRule(rulesForGet(home), rulesForGet(block));
    if (obstacle) {
      yield faultAt(
        obstacle,
        `"${textOf(obstacle)}" applies to /_autoindex/, so ${NO_ASSETS} for visitors of the location on line ${block.line}.`,
        exempt,
      );
      return;
    }
    yield* checkLimits(home, block);
    if (!hasSnippet && uri === ASSETS[0]) yield* checkCaching(home);
    yield* checkCaptures(scope, home);
  }
}
