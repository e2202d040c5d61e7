// Every kind of drift. doctor faults each, and setup fixes those that it can.
import { nginxPath } from '../../nginx/quote.ts';
import { matchOf } from '../../nginx/route.ts';
import { below, type Node, own, textOf } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { mappingOf, pathAt } from '../../zones/mapping.ts';
import { passageIn } from '../../zones/passage.ts';
import { type Edit, insertAfter, type Read, remove, replace, sourceOf } from '../edits.ts';
import type { Drift } from './drift.ts';
import { abandonedHandlers, foreignHandlers, outdatedRules } from './handler-drift.ts';
import { misplacedIndexes } from './index-drift.ts';
import { type Managed, managedIn } from './managed.ts';
import { deedIn } from './marks.ts';
import { serviceFor, socketOf } from './names.ts';
import { sidecarOf } from './own-lines.ts';
import { addedLocation } from './writable-location.ts';

function outdatedCopy(config: Config, view: Managed): Drift[] {
  const { server, uri, block } = view;
  const [source] = own(server, 'location')
    .filter((each) => each !== block && /prefix|stop/.test(matchOf(each).kind))
    .filter((each) => uri.startsWith(matchOf(each).text))
    .sort((a, b) => matchOf(b).text.length - matchOf(a).text.length);
  const meaningOf = (scope: Node): string => {
    const { key, refusal } = passageIn(scope, uri);
    return [key, refusal && textOf(refusal), pathAt(config, scope, uri)].join('\n');
  };
  if (!source || deedIn(block) !== 'added' || meaningOf(source) === meaningOf(block)) return [];
  function fix(read: Read): Edit[] {
    const include = sourceOf(read, own(block, 'managed.conf')[0] as Node);
    const lines = addedLocation(read, config, view, { source: source as Node, include });
    return [remove(read, block), insertAfter(read, block, ...lines)];
  }
  const cause = `"${textOf(block)}" is setup's copy of "${textOf(source)}", whose access rules or folder have changed since.`;
  return [{ node: block, cause, fix }];
}

function otherSidecars(config: Config): Drift[] {
  const lines = below(config.root, 'set')
    .filter(sidecarOf)
    .map((node) => {
      const { from, to, variable } = mappingOf(config, node.parent as Node);
      return { node, wanted: variable ? undefined : serviceFor('sidecar', to, from) };
    });
  // One line of an included file cannot suit servers with different folders.
  const isAgreed = ({ node, wanted }: (typeof lines)[number]): boolean =>
    lines.every(
      (other) =>
        other.wanted === wanted || other.node.file !== node.file || other.node.start !== node.start,
    );
  return lines
    .filter((each) => each.wanted && each.wanted !== sidecarOf(each.node) && isAgreed(each))
    .map(({ node, wanted = '' }) => ({
      node,
      cause: `"${textOf(node.parent as Node)}" asks the sidecar of another folder.`,
      fix: () => [
        replace(node, `set $autoindex_sidecar ${nginxPath(`unix:${socketOf(wanted)}:`)};`),
      ],
    }));
}

/** Fixing one kind may cause a later one. */
export const DRIFTS: ((config: Config) => Drift[])[] = [
  misplacedIndexes,
  abandonedHandlers,
  foreignHandlers,
  (config) => managedIn(config).flatMap((each) => outdatedCopy(config, each)),
  outdatedRules,
  otherSidecars,
];
