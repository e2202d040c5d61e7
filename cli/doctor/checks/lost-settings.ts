// A listing is sent with the settings of the location that holds the include, and loses others.
//
//     location / { include listing.conf; location /a/ { add_header X-A 1; } }

import { matchOf } from '../../nginx/route.ts';
import { leaves, mayTakeFolder, mentions } from '../../nginx/rules.ts';
import type { Listed } from '../../nginx/site.ts';
import {
  between,
  listsFolders,
  overrides,
  receiversOf,
  rootOf,
  shapesRefusals,
} from '../../nginx/traits.ts';
import { inForce, type Node, own, switchedOn, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { faultAt, nestedFix, USE_OVERLAY } from '../finding-at.ts';

/** What shows in a listing or its log line. */
const OF_LISTINGS = [
  ...['add_header', 'add_trailer', 'more_set_headers', 'more_clear_headers', 'server_tokens'],
  ...['access_log', 'autoindex_format', 'autoindex_exact_size', 'autoindex_localtime'],
  ...['charset', 'source_charset', 'gzip', 'sub_filter', 'add_before_body', 'add_after_body'],
  ...['xslt_stylesheet', 'limit_rate', 'keepalive_timeout', 'chunked_transfer_encoding', 'userid'],
];

function* checkBlocks(scope: Listed): Iterable<Finding> {
  const { server, block } = scope;
  // nginx tries the locations nested in a prefix location before a regex location.
  const include = receiversOf(scope).find(({ name }) => name === 'listing.conf') ?? scope.include;
  const sender = include.parent as Node;
  const matters = (node: Node): boolean =>
    shapesRefusals(node) || (listsFolders(scope) && OF_LISTINGS.includes(node.name));
  // One that overrides `add_header` or `error_page` also drops those around it.
  const isLost = (node: Node): boolean => matters(node) || inForce(sender, node.name).some(matters);
  const isRegex =
    listsFolders(scope) && between(block, server).some((each) => matchOf(each).kind === 'regex');

  const lost = overrides(between(block, server), sender).filter(isLost);
  const foreign = overrides(between(sender, server), block).filter(matters);
  for (const node of lost.length ? lost : foreign) {
    yield faultAt(
      node,
      `"${textOf(node)}" is ${lost.length ? 'lost' : 'added'} on the folders of the location on line ${block.line}: they are answered with the settings around listing.conf on line ${include.line}.`,
      isRegex
        ? `Make it a prefix location with its own listing.conf, or ${USE_OVERLAY}`
        : nestedFix(scope),
    );
  }
  for (const branch of own(block, 'if').filter((each) => !leaves(each) && mayTakeFolder(each))) {
    for (const node of overrides([branch], block).filter(isLost)) {
      yield faultAt(
        node,
        `"${textOf(node)}" is lost on listings, which are sent from outside this "if".`,
        `Move it out of the "if", with a variable that the "if" sets, or ${USE_OVERLAY}`,
      );
    }
  }
}

/** Only `root`, or the alias of the including prefix location, lets the plain listing have its URI. */
function* checkUri({ block, include }: Listed): Iterable<Finding> {
  const root = rootOf(block);
  if (root?.name !== 'alias') return;
  if (root === rootOf(include.parent as Node) && matchOf(root.parent as Node).kind !== 'regex')
    return;
  for (const header of inForce(block, 'add_header').filter((node) =>
    mentions(node, /\$\{?uri\b/),
  )) {
    yield faultAt(
      header,
      `Under the alias on line ${root.line}, $uri has a suffix in "${textOf(header)}" of a plain listing.`,
      `Use $request_uri, or ${USE_OVERLAY}`,
    );
  }
}

/** The location's rules run a second time, in a subrequest. */
function* checkSecondRun({ block }: Listed): Iterable<Finding> {
  const sets = [...own(block, 'set'), ...own(block, 'if').flatMap((each) => own(each, 'set'))];
  const fromAuth = inForce(block, 'auth_request_set').map(({ args }) => args[0]);
  const grows = (node: Node): boolean =>
    new RegExp(`\\$\\{?${node.args[0]?.replace(/\W/g, '')}\\b`).test(node.args[1] ?? '') &&
    !own(block, 'set').some((other) => other !== node && other.args[0] === node.args[0]);
  const changing = [
    ...sets.filter((node) => fromAuth.includes(node.args[0]) || grows(node)),
    ...own(block, 'set', 'if').filter((node) => mentions(node, /\$\{?upstream_/)),
  ];
  for (const node of changing) {
    yield faultAt(
      node,
      `"${textOf(node)}" runs a second time for a listing, with another result. Settings that use it get a wrong value, and the folder may answer 403.`,
      `Use the value directly or through a "map", or ${USE_OVERLAY}`,
    );
  }
  const logging = switchedOn(block, 'log_subrequest');
  if (logging) {
    yield faultAt(
      logging,
      'With log_subrequest, each listing is logged twice.',
      'Add "log_subrequest off;" to the listed location.',
    );
  }
}

function* checkFancyindex({ block }: Listed): Iterable<Finding> {
  const fancy = switchedOn(block, 'fancyindex');
  if (fancy) {
    yield faultAt(
      fancy,
      'fancyindex lists these folders in place of nginx, so the page gets no entries.',
      'Add "fancyindex off;" to the listed location.',
    );
  }
}

export function* checkLostSettings(scope: Listed): Iterable<Finding> {
  yield* checkBlocks(scope);
  yield* checkUri(scope);
  yield* checkSecondRun(scope);
  yield* checkFancyindex(scope);
}
