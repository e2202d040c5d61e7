// Whether a request gets from server.conf back to an answer in the operator's location.
//
//     location ~ ^/a/[^/]+/$ { include listing.conf; }

import type { Listed } from '../../nginx/site.ts';
import {
  between,
  isUriUnrecorded,
  leadingTo,
  listsFolders,
  otherTreeOf,
  overrides,
  receiversOf,
  remapsOf,
  shapesRefusals,
} from '../../nginx/traits.ts';
import { below, inForce, type Node, outwards, switchedOn, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt, nestedFix, USE_OVERLAY } from '../finding-at.ts';

const asksTwice = (block: Node): Node | undefined =>
  switchedOn(block, 'auth_request') ?? switchedOn(block, 'mirror');

/** The answers are nested locations, reached by URIs below the folder's. */
function* checkRoute(scope: Listed): Iterable<Finding> {
  const { block, include, isOwn } = scope;
  const receiver = receiversOf(scope).find(
    ({ name }) => !['listing.conf', 'server.conf'].includes(name),
  );
  if (!receiver) return;
  if (!outwards(receiver).includes(include.parent as Node)) {
    yield faultAt(
      include.parent as Node,
      `listing.conf passes each folder on to a longer URI, which this location does not match. The block on line ${receiver.line} answers it instead, usually with 404.`,
      `Use a prefix location, or a regex that does not end at the folder, or ${USE_OVERLAY}`,
    );
  } else if (isOwn) {
    yield faultAt(
      receiver,
      `This location matches the internal URIs of listing.conf on line ${include.line}, so folders answer 404 or are refused.`,
      'Move it below the include.',
    );
  } else if (listsFolders(scope) || asksTwice(block)) {
    yield faultAt(
      receiver,
      "The folders of this location do not reach listing.conf. They get nginx's plain listing, with stray slashes in its title.",
      nestedFix(scope),
    );
  }
}

/** An error page for refused requests, if it is the named location of this rule. A replay is never refused. */
function refusalLeadingTo(rule: Node, server: Node): Node | undefined {
  const names = between(rule, server).map(({ args }) => args[0]);
  return below(server, 'error_page').find(
    ({ args }) => names.includes(args.at(-1)) && args.some((code) => /^40[13]$/.test(code)),
  );
}

/** A rewritten URI may not lead back here, so the whole request runs again, for a plain listing. */
function* checkReplay(scope: Listed): Iterable<Finding> {
  const { server, block, isOwn } = scope;
  const [remap = otherTreeOf(scope)] = remapsOf(scope);
  const isPassedOver = receiversOf(scope).some(({ name }) => name === 'server.conf');
  const cause =
    remap ??
    (isPassedOver ? block : undefined) ??
    (isUriUnrecorded(scope) ? leadingTo(scope, 'rewrite')[0] : undefined);
  if (!cause) return;
  const fix = remap ? `To have the page, ${USE_OVERLAY}` : nestedFix(scope);
  const subject =
    cause === block
      ? 'This location'
      : `After "${textOf(cause)}", the location on line ${block.line}`;
  const plain = `${subject} gives nginx's plain listing and no page`;
  const twice = asksTwice(block);
  const [lost] = overrides(between(block, server), server).filter(
    (node) => shapesRefusals(node) || inForce(server, node.name).some(shapesRefusals),
  );
  const folderPage =
    inForce(block, 'error_page').find(({ args }) => args.at(-1)?.endsWith('/')) ??
    refusalLeadingTo(cause, server);
  if (folderPage) yield faultAt(cause, `${plain}, and "${textOf(folderPage)}" answers 403.`, fix);
  else if (twice) yield faultAt(cause, `${plain}, and "${textOf(twice)}" is called twice.`, fix);
  else if (lost) yield faultAt(cause, `${plain}, and "${textOf(lost)}" is lost on a 403.`, fix);
  else if (isOwn || listsFolders(scope)) yield adviceAt(cause, `${plain}.`, fix);
}

export function* checkReturnRoute(scope: Listed): Iterable<Finding> {
  yield* checkRoute(scope);
  yield* checkReplay(scope);
}
