// `--sidecar`: sidecar.conf beside each listing.conf, and one service for each web root.
import { dirname, join } from 'node:path';
import { nginxPath } from '../../nginx/quote.ts';
import { nameOf, sitesOf } from '../../nginx/site.ts';
import { below, type Include, type Node, own } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import { realOf } from '../../zones/disk.ts';
import { mappingOf } from '../../zones/mapping.ts';
import type { Draft } from '../draft.ts';
import { type Edit, insertAfter, remove } from '../edits.ts';
import { type Addition, type Additions, agreed } from './additions.ts';
import { serviceFor, socketOf } from './names.ts';
import { sidecarOf } from './own-lines.ts';

export function sidecarLines({ read }: Draft, config: Config): Additions {
  const [additions, remarks]: [Addition[], string[]] = [[], []];
  for (const { server, listed, overlaid } of sitesOf(config.root)) {
    if (overlaid.length)
      remarks.push(
        `${nameOf(server)} gets no sidecar, because it has the overlay. "--mode listing" gives it listing.conf instead.`,
      );
    for (const { block, include } of listed.filter(({ isOwn }) => isOwn)) {
      if (own(block, 'sidecar.conf').length) continue;
      const { from, to, variable } = mappingOf(config, block);
      if (variable || !realOf(to)) {
        const reason = variable ? `${cite(variable)} depends on the request` : `${to} is missing`;
        remarks.push(`${cite(block)} gets no sidecar, because ${reason}.`);
        continue;
      }
      const snippet = join(dirname((include as Include).snippet.path), 'sidecar.conf');
      const address = nginxPath(`unix:${socketOf(serviceFor('sidecar', to, from))}:`);
      const lines = [`include ${nginxPath(snippet)};`, `set $autoindex_sidecar ${address};`];
      // The snippet notes the request's path, so it follows the rules that may change or refuse it.
      const last = own(block, 'listing.conf', 'if', 'rewrite', 'set').findLast(
        ({ file }) => file === include.file,
      );
      additions.push({ subject: cite(block), edit: insertAfter(read, last ?? include, ...lines) });
    }
  }
  const result = agreed(additions, 'sidecar');
  return { ...result, remarks: [...remarks, ...result.remarks] };
}

export const undoSidecarLines = ({ tree, read }: Draft): Edit[] =>
  below(tree, 'set')
    .filter(sidecarOf)
    .flatMap((line) => [line, ...own(line.parent as Node, 'sidecar.conf')])
    .map((line) => remove(read, line));
