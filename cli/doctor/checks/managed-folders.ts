// Writers may move anything anywhere in a writable folder, and share any of it. So it must be one zone.
//
//     location ^~ /team/ { include listing.conf; include managed.conf; location /team/hr/ { deny all; } }

import { samplesOf, toRegExp } from '../../nginx/pattern.ts';
import { matchOf, sampleFolders } from '../../nginx/route.ts';
import { conditionOf } from '../../nginx/rules.ts';
import { between } from '../../nginx/traits.ts';
import { below, inForce, type Node, own, switchedOn, textOf } from '../../nginx/tree.ts';
import { differenceOf } from '../../zones/borders.ts';
import { isHandler } from '../../zones/directives.ts';
import { hasAutoindex } from '../../zones/listing-at.ts';
import { passageAt, passageIn } from '../../zones/passage.ts';
import { followRules } from '../../zones/rewrite-phase.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';

const ONE_ZONE = 'Move that folder out of the writable one, or give it the same rules.';

export const writableLocationsOf = (server: Node): Node[] =>
  below(server, 'managed.conf').map(({ parent }) => parent as Node);

/** Nobody can write a name that starts with a dot. */
export const isAboutDotNames = (location: Node): boolean =>
  matchOf(location)
    .text.replace(/\([^()]*\)/g, '')
    .split('|')
    .every((alternative) => /\/\\?\./.test(alternative));

/** Why a location inside the writable one is another zone, or would run an upload. */
function differenceIn(server: Node, top: string, block: Node): string | undefined {
  const [outer, inner] = [
    passageAt(server, top),
    passageIn(block, sampleFolders(server, block)[0] ?? top),
  ];
  const handler = block.children.find(isHandler);
  if (handler) return `gives its files to "${handler.name}"`;
  if (inner.refusal) return `is closed by "${textOf(inner.refusal)}"`;
  if (inner.key !== passageIn(outer.block, top).key)
    return `has other access rules: ${differenceOf(inner, outer)}`;
  if (!hasAutoindex(block)) return 'is not listed';
  if (inForce(block, 'root', 'alias')[0] !== inForce(outer.block, 'root', 'alias')[0])
    return 'lies elsewhere on the disk';
  const isInert = inForce(block, 'types', 'default_type', 'managed.conf').every(
    ({ snippet }) => snippet,
  );
  return isInert && inForce(block, 'managed.conf').length
    ? undefined
    : 'lacks the types of managed.conf, so an uploaded page would run';
}

const testsUri = (rule: Node): boolean => /^\$(?:document_)?uri$/.test(conditionOf(rule)[0] ?? '');

/** The server's rules that act on a name that writers could use, but not on their top folder. */
function serverRulesInside(server: Node, top: string): Node[] {
  const acts = (rule: Node, uri: string): boolean => {
    const { guards, refusal } = followRules({ ...server, children: [rule] }, uri);
    return Boolean(refusal) || guards.length > 0;
  };
  return own(server, 'if', 'rewrite').filter((rule) => {
    if ((rule.name === 'if' && !testsUri(rule)) || acts(rule, top)) return false;
    const pattern = (rule.name === 'if' ? conditionOf(rule)[2] : rule.args[0]) ?? '';
    const regex = toRegExp(pattern, false);
    return [pattern, '', ...(regex ? samplesOf(regex) : [])]
      .flatMap((sample) => [sample, `${top}a${sample}`, `${top}a/${sample}`.replaceAll('//', '/')])
      .some(
        (uri) =>
          uri.startsWith(top) && !uri.slice(top.length - 1).includes('/.') && acts(rule, uri),
      );
  });
}

function* checkWritable(server: Node, block: Node): Iterable<Finding> {
  const { kind, text: top } = block.name === 'location' ? matchOf(block) : { kind: '', text: '' };
  if (kind !== 'stop') {
    yield faultAt(
      block,
      'managed.conf is not in a "location ^~", so a regex location could send or run an uploaded file.',
      'Write "location ^~ /PATH/". First repeat inside it any regex location that has a password or "deny".',
    );
    return;
  }
  // A nested `^~` stops only the regex locations beside it.
  for (const outer of between(block.parent as Node, server).filter(
    (each) => matchOf(each).kind !== 'stop',
  ))
    for (const regex of own(outer.parent, 'location').filter(
      (each) => matchOf(each).kind === 'regex' && !isAboutDotNames(each),
    ))
      yield faultAt(
        regex,
        `"${textOf(regex)}" could send or run a file of the writable folder ${top}, whose location is nested.`,
        'Move the writable folder\'s "location ^~" directly into the server block.',
      );
  for (const types of own(block, 'types'))
    yield faultAt(
      types,
      'These types are added to those of managed.conf, so an uploaded page may run.',
      'Remove this block.',
    );
  const nested = below(block, 'location');
  for (const other of below(server, 'location').filter((each) => each !== block)) {
    const { kind: otherKind, text } = matchOf(other);
    const isInside = nested.includes(other) || (otherKind !== 'regex' && text.startsWith(top));
    // The handler's own location holds no file.
    const isOutOfReach = isAboutDotNames(other) || userHeaderOf(other)?.parent === other;
    const difference = isInside && !isOutOfReach && differenceIn(server, top, other);
    if (difference)
      yield faultAt(
        other,
        `The writable folder ${top} holds "${textOf(other)}", which ${difference}.`,
        ONE_ZONE,
      );
  }
  for (const rule of passageAt(server, top).doubts)
    yield adviceAt(
      rule,
      `"${textOf(rule)}" may treat the subfolders of ${top} differently, but every writer can move and share all of them.`,
      'Make sure that it does not.',
    );
  const byPath = own(block, 'if').filter((rule) => testsUri(rule) && own(rule, 'return').length);
  for (const rule of [...serverRulesInside(server, top), ...byPath])
    yield faultAt(
      rule,
      `This rule closes a part of the writable folder ${top}, which a writer can move or share.`,
      ONE_ZONE,
    );
}

const userHeaderOf = (block: Node): Node | undefined =>
  inForce(block, 'proxy_set_header').find(
    ({ args }) => args[0]?.toLowerCase() === 'x-dirlight-user',
  );

function* checkHandler(block: Node): Iterable<Finding> {
  const header = userHeaderOf(block);
  const value = header?.args[1];
  if (!header || !value || !own(block, 'proxy_pass').length) return;
  const isOptional = inForce(block, 'satisfy')[0]?.args[0] === 'any';
  // nginx takes $remote_user from the request, whether or not it has checked the password.
  const isChecked = value.includes('remote_user')
    ? switchedOn(block, 'auth_basic')
    : switchedOn(block, 'auth_basic') ||
      switchedOn(block, 'auth_request') ||
      value.includes('$ssl_client');
  if (!isChecked || isOptional || /\$(?:http|arg|cookie)_/.test(value))
    yield faultAt(
      header,
      `"${textOf(block)}" names a user to the handler for managing files, but anyone can choose that name: no login checks it.`,
      'Add "auth_basic" and its password file to this location, without "satisfy any", and send $remote_user.',
    );
}

/** Guests reach the same handler without a login, and must not be able to name a user. */
function* checkOtherWays(server: Node): Iterable<Finding> {
  const targetOf = (block: Node): string | undefined =>
    /^\w+:\/\/(?:unix:[^:]+|[^/]+)/.exec(own(block, 'proxy_pass')[0]?.args[0] ?? '')?.[0];
  const proxies = below(server, 'location').filter(targetOf);
  const handlers = proxies.filter((block) => userHeaderOf(block)?.args[1]);
  for (const block of proxies.filter(
    (each) => !userHeaderOf(each) && handlers.some((other) => targetOf(other) === targetOf(each)),
  ))
    yield faultAt(
      block,
      `"${textOf(block)}" passes a visitor's own X-Dirlight-User header to the handler for managing files.`,
      'Add \'proxy_set_header X-Dirlight-User "";\' to it.',
    );
  const [first] = handlers;
  if (first && !writableLocationsOf(server).length)
    yield faultAt(
      first,
      'This server has a handler for managing files, but no location includes managed.conf.',
      'Include managed.conf in the location that lists the writable folder.',
    );
}

export function* checkManagedFolders(
  server: Node,
  writable: Node[] = writableLocationsOf(server),
): Iterable<Finding> {
  for (const block of writable) yield* checkWritable(server, block);
  for (const block of below(server, 'location')) yield* checkHandler(block);
  yield* checkOtherWays(server);
}
