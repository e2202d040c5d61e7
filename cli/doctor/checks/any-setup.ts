// Problems that do not depend on the setup, and those of the overlay.
//
//     location /a { alias /srv/a/; include listing.conf; }

import { matchOf } from '../../nginx/route.ts';
import { isOverlayFilter, type Scope } from '../../nginx/site.ts';
import { rootOf } from '../../nginx/traits.ts';
import { inForce, type Node, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';

export function* checkAlias({ block }: Scope): Iterable<Finding> {
  const alias = rootOf(block);
  if (alias?.name !== 'alias' || !alias.args[0]?.endsWith('/')) return;
  const { kind, text } = matchOf(alias.parent as Node);
  if (kind === 'regex' || text.endsWith('/')) return;
  const above = alias.args[0].replace(/[^/]+\/+$/, '');
  yield faultAt(
    alias,
    `"${textOf(alias)}" ends in a slash and its location does not, so ${text}../ exposes all of ${above}, as it does on stock nginx.`,
    `Write "location ${text}/".`,
  );
}

export function* checkCharset({ block }: Scope): Iterable<Finding> {
  if (inForce(block, 'charset').length) return;
  yield adviceAt(
    block,
    'No charset is set, so a click on a UTF-8 text file shows it garbled.',
    'Add "charset utf-8;" to the server block.',
  );
}

export function* checkFilters({ block }: Scope): Iterable<Finding> {
  for (const name of ['sub_filter', 'xslt_stylesheet', 'add_before_body', 'add_after_body']) {
    const filter = inForce(block, name).find((node) => node.args[0] && !isOverlayFilter(node));
    if (!filter) continue;
    yield adviceAt(
      filter,
      `"${name}" is for nginx's own listing. The page does not show what it adds, and may show what it removes.`,
      'Use the config keys "header", "footer" and "hide" for the page.',
    );
  }
}

export const adviseOnOwnIndex = ({ block }: Scope): Finding =>
  adviceAt(
    inForce(block, 'index')[0] as Node,
    "This index replaces that of listing.conf, so the location gives nginx's plain listing and no page.",
    'Include listing.conf below this line.',
  );

export function* checkOverlay({ block }: Scope): Iterable<Finding> {
  const filters = inForce(block, 'sub_filter');
  const overlay = filters.find(isOverlayFilter) as Node;
  const kept = filters.map(textOf);
  for (const outer of inForce(overlay.parent?.parent, 'sub_filter')) {
    if (kept.includes(textOf(outer))) continue;
    yield faultAt(
      overlay,
      `This sub_filter replaces the inherited one of ${outer.file}:${outer.line}, so that filter no longer applies here.`,
      'Repeat that sub_filter beside this one.',
    );
  }
  const [format] = inForce(block, 'autoindex_format').filter(({ args }) => args[0] !== 'html');
  const [other] = format
    ? [format]
    : inForce(block, 'fancyindex').filter(({ args }) => args[0] === 'on');
  if (other) {
    yield adviceAt(
      other,
      `With "${textOf(other)}" there is no page: the overlay needs nginx's own HTML listing.`,
      'Remove this line for the listed location.',
    );
  }
}
