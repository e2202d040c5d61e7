// The drifts of a handler's two locations.
import { nginxPath } from '../../nginx/quote.ts';
import { route } from '../../nginx/route.ts';
import { below, type Node, own, textOf } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import { type Edit, insertInto, type Read, remove, replace } from '../edits.ts';
import type { Drift } from './drift.ts';
import { ACCESS, accessFor, accessLines, LOGIN, otherRuleOf } from './handler-locations.ts';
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
    const byHand = `Change its rules yourself, since you have edited them. Then delete its line "${textOf(mark)}".`;
    return wanted.every((rule) => hasRule(rules, rule)) ? [] : [{ node, cause, byHand }];
  }
  const other = otherRuleOf(view);
  const closing = other ? ` setup cannot repeat ${cite(other)}, so it closes that location.` : '';
  const fix = (read: Read): Edit[] => [
    insertInto(read, node, 'start', ...accessLines(wanted)),
    ...[...rules, mark].map((line) => remove(read, line)),
  ];
  return [{ node, cause: cause + closing, fix }];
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
