// Where an index lies outside its folder, and the lines by which nginx sends it.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { nginxPath, nginxWord } from '../nginx/quote.ts';
import { flatRules } from '../nginx/rules.ts';
import { regexLocationOf } from '../nginx/traits.ts';
import { type Node, own, textOf } from '../nginx/tree.ts';
import { cite } from '../zones/config.ts';
import type { View } from '../zones/listing-at.ts';
import { passageAt } from '../zones/passage.ts';
import { urlOf } from '../zones/zone.ts';

/** A name that the operator recognises, and that no other folder gets. */
export function fileIn(out: string, label: string, identity = label): string {
  const words = label
    .replace(/[^\w.]+/g, '-')
    .replace(/^[-.]+|-$/g, '')
    .slice(-80);
  const hash = createHash('sha256').update(identity).digest('hex').slice(0, 8);
  return join(out, `${words || 'root'}-${hash}.index`);
}

export const fileFor = (out: string, view: View): string =>
  fileIn(
    out,
    urlOf(view),
    [...own(view.server, 'listen', 'server_name').map(textOf), view.uri].join('\n'),
  );

export const locationLine = (uri: string, file?: string): string =>
  `location = ${nginxWord(uri + INDEX_NAME)} {${file ? ` alias ${nginxPath(file)}; ` : ''}}`;

/** A nested location inherits passwords and addresses, but not these. */
const notInherited = (block: Node, guards: Node[]): Node[] =>
  guards.filter(
    (rule) =>
      block.name !== 'server' &&
      (flatRules(block.children).includes(rule) || rule.parent?.name === 'limit_except'),
  );

/** The block for a view's exact location, and the rules that it would not inherit there. */
export function servingPlaceOf(view: View): { outer: Node; repeated: Node[] } {
  const { block, guards } = passageAt(view.server, view.uri);
  // nginx allows no exact location inside a regex location, or inside another exact one.
  const canNest = !regexLocationOf(block) && block.args[0] !== '=';
  const repeated = (canNest ? notInherited(block, guards) : guards).filter(
    ({ parent }) => parent?.name !== 'if',
  );
  return { outer: canNest ? block : view.server, repeated };
}

/** `file` is given where it lies outside the folder. */
export function servingLines(view: View, file?: string): string[] {
  const { refusal } = passageAt(view.server, view.uri + INDEX_NAME);
  const cause = refusal && !file ? `, because of ${cite(refusal)}` : '';
  const { outer, repeated } = servingPlaceOf(view);
  return [
    `  nginx does not send it at ${urlOf(view)}${INDEX_NAME} yet${cause}.`,
    `  Add this inside the ${outer.name} block at ${outer.file}:${outer.line}, and reload nginx:`,
    `    ${locationLine(view.uri, file)}`,
    ...repeated.map(
      (rule) => `  That location must also have ${cite(rule)}, or it gives the names away.`,
    ),
  ];
}
