import type { Position } from '../nginx/parse.ts';
import type { Listed } from '../nginx/site.ts';
import { listsFolders } from '../nginx/traits.ts';
import { inForce } from '../nginx/tree.ts';
import { advice, type Finding, fault } from './finding.ts';

const located = ({ file, line }: Position, cause: string): string => `${file}:${line}: ${cause}`;

export const faultAt = (position: Position, cause: string, fix: string): Finding =>
  fault(located(position, cause), fix);

export const startFaultAt = (position: Position, cause: string, fix: string): Finding => ({
  ...faultAt(position, `nginx will not start: ${cause}`, fix),
  stopsNginx: true,
});

export const adviceAt = (position: Position, cause: string, fix: string): Finding =>
  advice(located(position, cause), fix);

export const USE_OVERLAY =
  'use the overlay here: "autoindex on; sub_filter $autoindex_head $autoindex_overlay;" in place of listing.conf, with overlay.conf included in the http block.';

/** For a nested location. Including listing.conf in one that lists nothing would open it. */
export function nestedFix(scope: Listed): string {
  const where = `the location on line ${scope.block.line}`;
  if (listsFolders(scope)) return `Include listing.conf in ${where} too.`;
  const names = inForce(scope.block, 'index').flatMap(({ args }) => args);
  return `Add "index ${names.join(' ') || 'index.html'};" to ${where}. With its own index, listing.conf no longer affects it.`;
}
