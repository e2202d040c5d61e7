// listing.conf has several answers at one URL, so no shared cache may keep one.
//
//     add_header Cache-Control "public, s-maxage=14400"; location / { include listing.conf; }

import type { Scope } from '../../nginx/site.ts';
import { inForce, type Node, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { faultAt, USE_OVERLAY } from '../finding-at.ts';

const CACHE_HEADER = /\b(?:cache-control|surrogate-control|edge-control|x-accel-expires)\b/i;

/** A value from a variable may say anything. */
const INVITES = /public|max-?age=0*[1-9]|^[1-9@]|\$/i;

/** A header line that lets a shared cache keep a block's answers. */
export const sharedCachingOf = (block: Node): Node | undefined =>
  [...inForce(block, 'add_header'), ...inForce(block, 'more_set_headers')].find(({ args }) => {
    const value = args.slice(1).join(' ') || (args[0] ?? '');
    return (
      CACHE_HEADER.test(args[0] ?? '') && INVITES.test(value) && !/private|no-store/i.test(value)
    );
  });

export function* checkSharedCaching({ block }: Scope): Iterable<Finding> {
  const header = sharedCachingOf(block);
  if (!header) return;
  yield faultAt(
    header,
    `"${textOf(header)}" allows a shared cache to keep listings. It may then give a browser's page to wget, or the reverse.`,
    `Send that header for files only, or ${USE_OVERLAY}`,
  );
}
