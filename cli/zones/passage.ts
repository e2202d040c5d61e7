// The rules that a GET request for a URI must pass.
import { matchOf, route } from '../nginx/route.ts';
import { rulesForGet } from '../nginx/traits.ts';
import { inForce, type Node, oncePerNode, outwards, switchedOn, textOf } from '../nginx/tree.ts';
import { isHandler, isUnreadable } from './directives.ts';
import { exactPattern } from './exact-pattern.ts';
import { followRules, type Outcome } from './rewrite-phase.ts';
import { dependsOnVisitorOnly } from './variables.ts';

export interface Passage {
  block: Node;
  /** The rules that let some visitors pass and not others. */
  guards: Node[];
  /** Where two URIs have the same key and no doubts, a visitor passes at both or at neither. Empty if all pass. */
  key: string;
  /** The guards that may depend on the path in a way that we cannot read. */
  doubts: Node[];
  /** The rule that keeps every visitor from the disk. */
  refusal?: Node;
}

/** They change what a guard means. */
const MODIFIERS = [
  'satisfy',
  'set_real_ip_from',
  'real_ip_header',
  'real_ip_recursive',
  'valid_referers',
  'secure_link',
  'secure_link_md5',
];

const patternOf = oncePerNode((location) =>
  exactPattern(matchOf(location).text, location.args.join('').startsWith('~*')),
);

/** What applies to every URI of a block. */
const accessOf = oncePerNode((block) => {
  const scope = rulesForGet(block);
  const logins = switchedOn(scope, 'auth_basic')
    ? [...inForce(scope, 'auth_basic'), ...inForce(scope, 'auth_basic_user_file')]
    : [];
  const addresses = inForce(scope, 'allow', 'deny');
  const unreadable = outwards(scope)
    .filter(({ name }) => name !== 'main' || !outwards(scope).some((each) => each.name === 'http'))
    .flatMap(({ children }) => children.filter(isUnreadable))
    // A module that we do not know may add a nested line to the outer ones. Only `off` surely ends them.
    .filter(({ name }) => switchedOn(scope, name));
  const isAny = inForce(scope, 'satisfy')[0]?.args[0] === 'any';
  const hasOtherWay = isAny && logins.length + unreadable.length > 0;
  const [first] = addresses;
  const denial = first && textOf(first) === 'deny all' && !hasOtherWay ? first : undefined;
  const isLimited = hasOtherWay || addresses.some(({ name }) => name === 'deny');
  return {
    guards: [
      ...logins,
      ...(isLimited ? addresses : []),
      ...unreadable,
      ...inForce(block, 'internal'),
    ],
    doubts: [...logins.filter(({ args }) => !dependsOnVisitorOnly(args, block)), ...unreadable],
    modifiers: MODIFIERS.flatMap((name) => inForce(scope, name)),
    refusal: block.snippet ? block : (denial ?? scope.children.find(isHandler)),
  };
});

/** We do not read the code in a `*_by_lua_block`, so only its place tells one from another. */
export const spellingOf = oncePerNode((rule) =>
  JSON.stringify([
    rule.name,
    ...rule.args,
    ...(rule.name.endsWith('_block') ? [rule.file, rule.line] : []),
  ]),
);

function passageThrough(block: Node, uri: string, before: Outcome[]): Passage {
  const access = accessOf(block);
  const steps = [...before, ...(block.name === 'server' ? [] : [followRules(block, uri)]), access];
  const guards = steps.flatMap((step) => step.guards);
  const doubts = steps.flatMap((step) => step.doubts);
  return {
    block,
    guards,
    // One rule may be readable in one block, and a doubt in another that sets its variables differently.
    key: guards.length ? [...guards, ...access.modifiers, ...doubts].map(spellingOf).join() : '',
    doubts,
    refusal: steps.find((step) => step.refusal)?.refusal,
  };
}

export function passageAt(server: Node, uri: string): Passage {
  const patterns: Node[] = [];
  const block = route(server, uri, (location) => {
    const test = patternOf(location);
    if (!test) patterns.push(location);
    return test?.(uri);
  });
  return passageThrough(block, uri, [
    followRules(server, uri),
    { guards: patterns, doubts: patterns },
  ]);
}

/** For a request that has come to a block in another way, and so skips the server's own rules. */
export const passageIn = (block: Node, uri: string): Passage => passageThrough(block, uri, []);
