// Whether a visitor who gets a page gets its files under /_autoindex/ too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { checkConfigScript } from '../../check-config-script.ts';
import type { Finding } from '../../finding.ts';
import { globDisk } from '../files.ts';
import { adviceAt, faultAt } from '../report.ts';
import { matchOf, route } from '../route.ts';
import { demandsSomething, firstToAct, patternOf } from '../rules.ts';
import { handlerOf, type Place } from '../site.ts';
import { between, rootOf } from '../traits.ts';
import { before, below, inForce, type Node, own, serverOf, switchedOn, textOf } from '../tree.ts';
import { checkLimits } from './limits.ts';

const ASSETS = ['overlay.js', 'assets/main.js', 'assets/main.css'].map(
  (name) => `/_autoindex/${name}`,
);
/** Where packages put the default root, `html`. */
const PREFIXES = ['/usr/share/nginx', '/etc/nginx', '/usr/local/nginx'];

const NO_ASSETS = 'the page has no assets';

/** The access rule that guards `assets` although a visitor of `listing` need not pass it. */
function stricterRule(assets: Node, listing: Node): Node | undefined {
  const said = (block: Node, ...names: string[]): string[] => inForce(block, ...names).map(textOf);
  const isAny = (block: Node): boolean => said(block, 'satisfy')[0] === 'satisfy any';
  const differs = (...names: string[]): boolean =>
    names.some((name) => said(assets, name).join() !== said(listing, name).join());

  const [addresses, needed] = [said(listing, 'allow', 'deny'), said(assets, 'allow', 'deny')];
  const isWider =
    addresses.join() !== needed.join() &&
    (!addresses.includes('deny all') ||
      addresses.some((rule) => rule.startsWith('allow') && !needed.includes(rule)));
  const rules = [
    {
      rule: switchedOn(assets, 'auth_basic'),
      isLifted: differs('auth_basic_user_file') || !switchedOn(listing, 'auth_basic'),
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
function conditionalObstacle({ server, block }: Place, home: Node): Node | undefined {
  const isSkipped = (rule: Node): boolean =>
    (rule.parent !== server && home !== block) ||
    before(rule).some(
      ({ name, args }) => name === 'rewrite' && ['last', 'break'].includes(args[2] ?? ''),
    );
  return [...own(server, 'if'), ...own(home, 'if')].find(
    (rule) => own(rule, 'root').length > 0 || (demandsSomething(rule) && isSkipped(rule)),
  );
}

/** Puts in the value of each variable that just one `set` of the server gives. */
function withConstants(text: string, block: Node): string {
  const sets = below(serverOf(block) as Node, 'set');
  return text.replace(/\$\{?(\w+)\}?/g, (variable, name) => {
    const [only, other] = sets.filter(({ args }) => args[0] === `$${name}`);
    return only && !other ? (only.args[1] ?? '') : variable;
  });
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
    'Include assets.conf in the server block.',
  );
}

/** `file` is one of the page's, and the config lies beside it. */
function checkPageConfig(file: string, block: Node): Finding[] {
  const path = join(dirname(file), '_autoindex-config.js');
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    // There need be none, and this user may not be nginx's.
    return [];
  }
  return checkConfigScript(path, bytes, inForce(block, 'charset')[0]?.args[0]);
}

function* checkDisk(server: Node, block: Node, file: string): Iterable<Finding> {
  const root = rootOf(block);
  const folder = withConstants(root?.args[0] ?? 'html', block);
  const below =
    root?.name === 'alias' ? file.slice(matchOf(root.parent as Node).text.length) : file;
  const lacks = (path: string): boolean => !existsSync(path + below);

  if (folder.includes('$')) {
    // Too little of such a path is known to look for it.
    if (root?.name === 'alias' || !/^\/[^$]/.test(folder)) return;
    const names = own(server, 'server_name').flatMap(({ args }) => args);
    const hosts =
      names.length && names.every((name) => /^[a-z\d][\w.-]*$/i.test(name)) ? names : ['*'];
    const roots = hosts
      .map((host) => folder.replace(/\$\{?(?:host|server_name)\b\}?/g, host))
      .flatMap((path) => globDisk(path.replace(/\$\{?\w+\}?/g, '*')))
      .filter((path) => statSync(path).isDirectory());
    const bare = roots.length ? roots.filter(lacks) : [folder];
    if (!bare.length) return;
    yield faultAt(
      root as Node,
      `The root varies by request, and ${NO_ASSETS} in ${bare.slice(0, 3).join(', ')}${bare.length > 3 ? ' and more' : ''}.`,
      'Run "dirlight install" for each root, or link one _autoindex/ into each.',
    );
    return;
  }
  const places = isAbsolute(folder) ? [folder] : PREFIXES.map((prefix) => join(prefix, folder));
  const home = places.find((path) => !lacks(path));
  if (home) return yield* checkPageConfig(home + below, block);
  if (root && !places.some(existsSync)) {
    yield adviceAt(
      root,
      `${folder} is not on this machine, so the page's files could not be checked.`,
      'Run "dirlight doctor URL" after the reload.',
    );
    return;
  }
  yield faultAt(
    root ?? server,
    `${root ? `${folder}${below} does not exist` : 'This server has no "root" of its own'}, so ${NO_ASSETS}.`,
    `Run "dirlight install ${root?.name === 'root' ? folder : 'WEBROOT'}"${root ? '' : ', and put "root WEBROOT;" in the server block'}.`,
  );
}

/** $1 from `server_name` lasts until the next regex. server.conf reads the root after the listing's. */
function* checkCaptures({ server, block }: Place, home: Node): Iterable<Finding> {
  const root = rootOf(home);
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

/** `file` is one that the wiring needs on disk. */
export function* checkAssets(place: Place, file: string): Iterable<Finding> {
  const { server, block } = place;
  const hasSnippet = own(server, 'server.conf', 'assets.conf').length > 0;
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
        `"${textOf(inServer)}" also catches /_autoindex/, so ${NO_ASSETS}.`,
        'Let it pass /_autoindex/, or move it into the locations that need it.',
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
    const obstacle = inLocation ?? conditionalObstacle(place, home) ?? stricterRule(home, block);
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
    yield* checkCaptures(place, home);
    yield* checkDisk(server, home, file);
  }
}
