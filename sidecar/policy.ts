import { isAbsolute, relative, sep } from 'node:path';
import { INDEX_NAME } from '../core/search-index/format.ts';
import { excluder } from './exclude.ts';

/** What may be seen. Plain data, so that a worker can apply it too. */
export interface Policy {
  /** The root with its links resolved. */
  realRoot: string;
  dotfiles: boolean;
  followLinks: boolean;
  exclude: readonly string[];
  only?: string;
}

/** A folder or file that may be seen. */
export interface FolderAddress {
  policy: Policy;
  /** The names from the root, as requested. */
  segments: string[];
  /** The disk path with links resolved. */
  real: string;
}

/** Whether the entry `name` in the folder at `above` is hidden. */
export function hidesName(policy: Policy, above: readonly string[], name: string): boolean {
  if (policy.only !== undefined && (above.length > 0 || name !== policy.only)) return true;
  if (!policy.dotfiles && name.startsWith('.')) return true;
  // A search index and its drafts hold names that the policy may hide. Only its own route reads one.
  if (name.startsWith('.') && name.toLowerCase().startsWith(INDEX_NAME)) return true;
  return policy.exclude.length > 0 && excluder(policy.exclude)([...above, name].join('/'));
}

/** Whether a path is hidden, or lies in a hidden folder. */
export const hidesPath = (policy: Policy, segments: readonly string[]): boolean =>
  segments.some((name, depth) => hidesName(policy, segments.slice(0, depth), name));

/** The way from the root to a resolved path, or undefined for one outside it. */
export function segmentsFromRoot({ realRoot }: Policy, realPath: string): string[] | undefined {
  const way = relative(realRoot, realPath);
  const segments = way.split(sep).filter(Boolean);
  return segments[0] === '..' || isAbsolute(way) ? undefined : segments;
}

/** Whether a link may lead to this resolved path. No link is a way round `exclude`. */
export function allowsTarget(policy: Policy, realPath: string): boolean {
  const segments = segmentsFromRoot(policy, realPath);
  if (!segments) return policy.followLinks;
  return !hidesPath({ ...policy, dotfiles: policy.dotfiles || policy.followLinks }, segments);
}
