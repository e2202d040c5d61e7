// What the `if`, `rewrite`, `return` and `break` lines of a block do with a URI.
import { conditionOf, rulesAmong } from '../nginx/rules.ts';
import { type Node, oncePerNode } from '../nginx/tree.ts';
import { isHarmless } from './directives.ts';
import { exactPattern } from './exact-pattern.ts';
import { dependsOnVisitorOnly } from './variables.ts';

export interface Outcome {
  /** The rules that act for some visitors only, in their order. */
  guards: Node[];
  /** Those among them that may depend on the path in a way that we cannot read. */
  doubts: Node[];
  /** The rule that answers every visitor, or gives the request another URI. */
  refusal?: Node;
}

type Condition = ((uri: string) => boolean) | 'visitor' | 'unreadable';

const conditionFor = oncePerNode((rule): Condition => {
  if (rule.name === 'rewrite') return exactPattern(rule.args[0] ?? '', false) ?? 'unreadable';
  if (rule.name !== 'if') return () => true;
  const [left = '', operator = '', right = ''] = conditionOf(rule);
  if (!/^\$(?:document_)?uri$/.test(left))
    return dependsOnVisitorOnly(conditionOf(rule), rule.parent as Node) ? 'visitor' : 'unreadable';
  const isPlain = operator.endsWith('=') && !right.includes('$');
  const test = operator.includes('~')
    ? exactPattern(right, operator.endsWith('*'))
    : isPlain && ((uri: string): boolean => uri === right);
  return test ? (uri) => test(uri) !== operator.startsWith('!') : 'unreadable';
});

const acts = (node: Node): boolean =>
  node.name === 'if' ? node.children.some(acts) : node.name !== 'set' && !isHarmless(node);

const actingRulesOf = oncePerNode((block) => rulesAmong(block.children).filter(acts));

/** After one of these, some visitors never meet the later rules. */
const skipsOthers = ({ name }: Node): boolean => name === 'break' || name === 'rewrite';

export function followRules(block: Node, uri: string): Outcome {
  const outcome: Outcome = { guards: [], doubts: [] };

  /** Gives whether the rules have ended. `above` is an `if` that holds for some visitors only. */
  function follow(rule: Node, above?: Node): boolean {
    const condition = conditionFor(rule);
    if (condition === 'unreadable') {
      outcome.doubts.push(rule);
      outcome.guards.push(...(above ? [above] : []), rule, ...rule.children.filter(acts));
      return false;
    }
    if (condition !== 'visitor' && !condition(uri)) return false;
    if (rule.name === 'if') {
      const undecided = condition === 'visitor' ? rule : undefined;
      return rule.children.filter(acts).some((inner) => follow(inner, undecided));
    }
    // Such as `root` or `proxy_pass` inside an `if`.
    if (!rulesAmong([rule]).length) outcome.doubts.push(rule);
    const isForAll = !above && rulesAmong([rule]).length > 0;
    if (isForAll && rule.name === 'break') return true;
    if (isForAll && !outcome.guards.some(skipsOthers)) outcome.refusal = rule;
    else outcome.guards.push(...(above ? [above] : []), rule);
    return isForAll;
  }

  actingRulesOf(block).some((rule) => follow(rule));
  return outcome;
}
