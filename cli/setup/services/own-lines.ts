// Recognises the lines that `--index`, `--sidecar` and `--manage` have added.
import { dirname } from 'node:path';
import { below, type Node, own } from '../../nginx/tree.ts';
import { INDEX_SERVICE, serviceAt, stateOf } from './names.ts';

export const isIndexLocation = (node: Node): boolean =>
  node.name === 'location' &&
  own(node, 'alias').some(({ args }) => dirname(args[0] ?? '') === stateOf(INDEX_SERVICE));

export const hasIndex = (block: Node): boolean => below(block, 'location').some(isIndexLocation);

/** The service that a `set $autoindex_sidecar` names. */
export const sidecarOf = ({ name, args }: Node): string | undefined =>
  name === 'set' && args[0] === '$autoindex_sidecar' ? serviceAt('sidecar', args[1]) : undefined;

/** The service that a location passes its requests to. */
export const handlerAt = (location: Node): string | undefined =>
  serviceAt('manage', own(location, 'proxy_pass')[0]?.args[0]);
