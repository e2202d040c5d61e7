// The drifts of a handler's two locations.
import { nginxPath } from '../../nginx/quote.ts';
import { route } from '../../nginx/route.ts';
import { below, type Node, own, textOf } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import { type Edit, insertInto, type Read, remove, replace } from '../edits.ts';
import type { Drift } from './drift.ts';
import { ACCESS, accessFor, accessLines, LOGIN, otherRuleOf, spell } from './handler-locations.ts';
import { serviceOfFolder, withForeignHandler } from './handler-services.ts';
import { type Managed, managedIn } from './managed.ts';
import { deedIn, digestOf, type Line, markIn } from './marks.ts';
import { socketOf } from './names.ts';
import { handlerAt } from './own-lines.ts';

const locationsOf = ({ server, handlerUri }: Managed): { writers: Node; guests: Node } => ({
  writers: route(server, handlerUri),
  guests: route(server, `${handlerUri}s/`),
});

export function abandonedHandlers(config: Config): Drift[] {
  const used = managedIn(config).flatMap((view) => Object.values(locationsOf(view)));
  return below(config.root, 'location')
    .filter((location) => handlerAt(location) && !used.includes(location))
    .map((node) => ({
      node,
      cause: `"${textOf(node)}" leads to the handler of a folder that is no longer writable. If its URL has changed, give --manage the new one.`,
      fix: (read) => [remove(read, node)],
    }));
}

export function foreignHandlers(config: Config): Drift[] {
  const managed = managedIn(config);
  const foreign = withForeignHandler(managed);
  const settled = managed.filter((each) => !foreign.includes(each));
  return foreign.map((view) => {
    const service = serviceOfFolder(view.folder, settled);
    settled.push({ ...view, service });
    const text = `proxy_pass ${nginxPath(`http://unix:${socketOf(service)}`)};`;
    const locations = Object.values(locationsOf(view)).filter(handlerAt);
    return {
      node: locationsOf(view).writers,
      cause: `The writers of ${view.folder} reach the handler of another folder.`,
      fix: () => locations.map((each) => replace(own(each, 'proxy_pass')[0] as Node, text)),
    };
  });
}

/** The name of a login's realm guards nothing. */
const hasRule = (rules: Node[], rule: Line): boolean =>
  rule.name === 'auth_basic' || rules.some((each) => digestOf([each]) === digestOf([rule]));

function outdatedIn(view: Managed, node: Node, wanted: Line[]): Drift[] {
  const [rules, mark] = [own(node, ...ACCESS), markIn(node)];
  // The mark has the digest of the rules that setup wrote.
  if (!mark || deedIn(node, wanted)) return [];
  const cause = `"${textOf(node)}" still has the earlier access rules of ${view.uri}.`;
  if (deedIn(node, rules) !== 'rules') {
    const missing = wanted.filter((rule) => !hasRule(rules, rule));
    const byHand = `You have edited them, so give it "${missing.map(spell).join(' ')}" yourself. If its rules are meant to differ, delete its line "${textOf(mark)}", which ends this check.`;
    return missing.length ? [{ node, cause, byHand }] : [];
  }
  const fix = (read: Read): Edit[] => [
    insertInto(read, node, 'start', ...accessLines(wanted)),
    ...[...rules, mark].map((line) => remove(read, line)),
  ];
  return [{ node, cause, fix }];
}

export const outdatedRules = (config: Config): Drift[] =>
  managedIn(config).flatMap((view) => {
    const { writers, guests } = locationsOf(view);
    const wanted = accessFor(view, own(writers, ...LOGIN));
    return [
      ...outdatedIn(view, writers, wanted.writers),
      ...(guests === writers ? [] : outdatedIn(view, guests, wanted.guests)),
    ];
  });

/** The handlers that setup has closed, each with the rule that is the reason. */
export const closedHandlers = (config: Config): { rule: Node; cause: string }[] =>
  managedIn(config).flatMap((view) => {
    const rule = otherRuleOf(view);
    const isClosed = own(locationsOf(view).writers, 'deny').some(({ args }) => args[0] === 'all');
    const cause = `Nobody can write to ${view.uri} or open its links, because setup cannot repeat ${rule && cite(rule)} for the handler.`;
    return rule && isClosed ? [{ rule, cause }] : [];
  });

export const TO_REOPEN =
  'Remove that rule and run setup, or write the rules of the handler yourself.';
