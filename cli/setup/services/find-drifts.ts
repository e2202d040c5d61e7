// Every kind of drift. doctor faults each, and setup fixes those that it can.
import { nginxPath } from '../../nginx/quote.ts';
import { below, type Node, textOf } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { mappingOf } from '../../zones/mapping.ts';
import { replace } from '../edits.ts';
import type { Drift } from './drift.ts';
import { abandonedHandlers, foreignHandlers, outdatedRules } from './handler-drift.ts';
import { misplacedIndexes } from './index-drift.ts';
import { serviceFor, socketOf } from './names.ts';
import { sidecarOf } from './own-lines.ts';
import { laterGuards, outdatedCopies } from './writable-drift.ts';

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
  outdatedCopies,
  laterGuards,
  outdatedRules,
  otherSidecars,
];
