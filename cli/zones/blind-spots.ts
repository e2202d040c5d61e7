// Rules that may send files at URLs which we cannot tell.
import { matchOf } from '../nginx/route.ts';
import { flatRules, isRedirect } from '../nginx/rules.ts';
import { below, type Node, own, wholeConfigOf } from '../nginx/tree.ts';
import type { Config } from './config.ts';
import { mappingOf, pathAt } from './mapping.ts';

export const fixedStartOf = (word = ''): string => word.replace(/\$.*/s, '');

export const innerRewritesOf = (rules: Node[]): Node[] =>
  rules.filter(
    (rule) => rule.name === 'rewrite' && !isRedirect(rule) && /^[^?]*\$/.test(rule.args[1] ?? ''),
  );

/** Such as `\.(jpg|png)$` or `^/a/(.*\.iso)$`, with no other choice in it. */
const ENDS_IN_EXTENSION =
  /^[^|()]*(?<capture>\([^|()]*)?\\\.(?<extensions>\w+|\((?:\?:)?[\w|?]+\))\)?\$$/;

/** Whether a path that is made from `word` keeps an extension that the block's regex demands. No index has one. */
function keepsExtension(block: Node, word: string): boolean {
  const { kind, text } = block.name === 'location' ? matchOf(block) : { kind: '', text: '' };
  const { capture, extensions } = ENDS_IN_EXTENSION.exec(text)?.groups ?? {};
  if (kind !== 'regex' || !extensions || /index/i.test(extensions)) return false;
  return /^\$\{?uri\b/.test(word) || (Boolean(capture) && word.endsWith('$1'));
}

/** A `root` may begin with a variable that a map chooses from fixed paths. */
function startsOf(rule: Node, fixed: string): string[] {
  const [, name] = /^\$\{?(\w+)/.exec(rule.args[0] ?? '') ?? [];
  const map = below(wholeConfigOf(rule), 'map').find(({ args }) => args[1] === `$${name}`);
  const results = map?.children.flatMap(({ args }) => args).map(fixedStartOf) ?? [];
  const isSet = below(wholeConfigOf(rule), 'set').some(({ args }) => args[0] === `$${name}`);
  const isFixed =
    rule.args[0] === `$${name}` &&
    !isSet &&
    results.length > 0 &&
    results.every((path) => path.startsWith('/'));
  return isFixed ? results : [fixed];
}

/** Each rule comes with what the paths of those files start with. */
export function blindSpotsOf(config: Config, block: Node): [rule: Node, start: string][] {
  const { to, variable } = mappingOf(config, block);
  if (variable?.name === 'alias' && keepsExtension(variable.parent as Node, variable.args[0] ?? ''))
    return [];
  if (variable) return startsOf(variable, to).map((start) => [variable, start]);
  const under = (word?: string): string => pathAt(config, block, fixedStartOf(word)) ?? to;
  const rules = block.name === 'server' ? [] : flatRules(block.children);
  const hasBreak = rules.some(({ name }) => name === 'break');
  const rewrites = innerRewritesOf(rules).filter(({ args }) => hasBreak || args[2] === 'break');
  const roots = own(block, 'if').flatMap((rule) => own(rule, 'root'));
  return [
    ...rewrites.map((rule): [Node, string] => [rule, under(rule.args[1])]),
    ...roots.map((rule): [Node, string] => [rule, fixedStartOf(rule.args[0])]),
    ...own(block, 'try_files').flatMap((rule) =>
      rule.args
        .slice(0, -1)
        .filter(
          (word) =>
            word.includes('$') &&
            !/^\$\{?uri\}?(?:[./][^$]*)?$/.test(word) &&
            !keepsExtension(block, word),
        )
        .map((word): [Node, string] => [rule, under(word)]),
    ),
  ];
}
