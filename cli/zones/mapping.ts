// From a URI to a path on disk.
import { matchOf } from '../nginx/route.ts';
import { rootOf } from '../nginx/traits.ts';
import { type Node, oncePerNode } from '../nginx/tree.ts';
import type { Config } from './config.ts';
import { withConstantsAt } from './variables.ts';

/** A URI that starts with `from` is the path `to` and the rest. */
interface Mapping {
  from: string;
  /** Where the mapping is not fixed, as much as every path starts with. */
  to: string;
  /** The `root` or `alias` that depends on the request. */
  variable?: Node;
}

const writtenMappingOf = oncePerNode((block): Mapping => {
  const rule = rootOf(block);
  const [to = '', rest] = withConstantsAt(rule?.args[0] ?? 'html', block).split(/(\$.*)/s);
  if (rule?.name !== 'alias')
    return rest ? { from: '', to, variable: rule } : { from: '', to: to.replace(/(.)\/$/, '$1') };
  const { kind, text } = matchOf(rule.parent as Node);
  return rest || kind === 'regex' ? { from: '', to, variable: rule } : { from: text, to };
});

export function mappingOf({ prefix }: Config, block: Node): Mapping {
  const mapping = writtenMappingOf(block);
  // A variable at the start may be any absolute path.
  const isRelative = mapping.to !== '' && !mapping.to.startsWith('/');
  return isRelative ? { ...mapping, to: `${prefix}/${mapping.to}` } : mapping;
}

/** Undefined where it depends on the request. */
export function pathAt(config: Config, block: Node, uri: string): string | undefined {
  const { from, to, variable } = mappingOf(config, block);
  return variable ? undefined : (to + uri.slice(from.length)).replace(/\/{2,}/g, '/');
}
