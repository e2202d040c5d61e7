// The index locations that no longer fit. setup removes them, and then adds those that are missing.
import { INDEX_NAME } from '../../../core/search-index/format.ts';
import { matchOf } from '../../nginx/route.ts';
import { below, type Node, own, textOf } from '../../nginx/tree.ts';
import type { Config } from '../../zones/config.ts';
import { remove } from '../edits.ts';
import type { Drift } from './drift.ts';
import { indexFileFor } from './index-lines.ts';
import { isIndexLocation } from './own-lines.ts';

/** nginx refuses such a config. */
function isOutside(location: Node): boolean {
  const outer = location.parent?.name === 'location' && matchOf(location.parent);
  return outer && outer.kind !== 'regex' && !matchOf(location).text.startsWith(outer.text);
}

export function misplacedIndexes(config: Config): Drift[] {
  const lines = config.servers.flatMap((server) =>
    below(server, 'location')
      .filter(isIndexLocation)
      .map((node) => {
        const uri = matchOf(node).text.slice(0, -INDEX_NAME.length);
        const file = own(node, 'alias')[0]?.args[0];
        return { node, file, wanted: indexFileFor(config, { server, uri }) };
      }),
  );
  const wantedFor = new Map(lines.map(({ file }) => [file, new Set<string>()]));
  for (const { file, wanted } of lines) wantedFor.get(file)?.add(wanted);

  return lines.flatMap(({ node, file, wanted }): Drift[] => {
    const isShared = file !== wanted && wantedFor.get(file)?.size !== 1;
    const problem = isOutside(node)
      ? 'lies in a location whose URL has changed'
      : isShared && 'shares its index with another folder, or with other rules';
    const cause = `"${textOf(node)}" ${problem}.`;
    return problem ? [{ node, cause, fix: (read) => [remove(read, node)] }] : [];
  });
}
