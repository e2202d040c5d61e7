// What `if`, `set`, `rewrite`, `return` and `break` do.
import { hasGroups, samplesOf, toRegExp } from './pattern.ts';
import { below, type Node } from './tree.ts';

export const rulesAmong = (nodes: Node[]): Node[] =>
  nodes.filter(({ name }) => ['if', 'set', 'rewrite', 'return', 'break'].includes(name));

/** Rules, and those inside their `if` blocks. */
export const flatRules = (nodes: Node[]): Node[] =>
  rulesAmong(nodes).flatMap((rule) => [rule, ...rulesAmong(rule.children)]);

/** The words of a condition, without its brackets. */
export const conditionOf = ({ args }: Node): string[] =>
  args
    .map((word, at) => (at === 0 ? word.replace(/^\(/, '') : word))
    .map((word, at) => (at === args.length - 1 ? word.replace(/\)$/, '') : word))
    .filter((word, at) => word || (at > 0 && at < args.length - 1));

/** A request as far as it is known: its URI, which variables hold that, and what lies there. */
export interface Probe {
  uri: string;
  lies: 'file' | 'folder' | 'nothing';
  /** False for an inner URI, which $request_uri does not show. */
  isRequested: boolean;
}

/** Undefined for a condition that does not depend on the URI. */
function holds(rule: Node, { uri, lies, isRequested }: Probe): boolean | undefined {
  const [left = '', operator = '', right = ''] = conditionOf(rule);
  const [, not, test] = /^(!?)-([fde])$/.exec(left) ?? [];
  if (test) {
    if (!/\$request_filename$|\$(?:document_)?uri$/.test(operator)) return undefined;
    const passes = { f: lies === 'file', d: lies === 'folder', e: lies !== 'nothing' }[test];
    return passes !== Boolean(not);
  }
  if (!['$uri', '$document_uri', ...(isRequested ? ['$request_uri'] : [])].includes(left))
    return undefined;
  const passes = operator.includes('~')
    ? toRegExp(right, operator.endsWith('*'))?.test(uri)
    : right === uri;
  return passes === undefined ? undefined : passes !== operator.startsWith('!');
}

/** The first rule that answers a request, changes its URI, or with `orStops`, ends the rules. */
export function firstToAct(nodes: Node[], probe: Probe, orStops = false): Node | undefined {
  for (const rule of rulesAmong(nodes)) {
    const [pattern = '', replacement, flag] = rule.args;
    if (rule.name === 'return') return rule;
    if (rule.name === 'break') return orStops ? rule : undefined;
    if (rule.name === 'if' && holds(rule, probe)) {
      if (firstToAct(rule.children, probe, orStops)) return rule;
      if (rule.children.some(({ name }) => name === 'break')) return undefined;
    }
    const isIdle = replacement === '$uri' && !flag;
    if (rule.name === 'rewrite' && !isIdle && toRegExp(pattern, false)?.test(probe.uri))
      return rule;
  }
  return undefined;
}

/** False for an `if` or a `rewrite` that is about files alone, such as one for `\.zip$`. */
export function mayTakeFolder(rule: Node): boolean {
  const [left = '', operator = '', right = ''] =
    rule.name === 'if' ? conditionOf(rule) : ['$uri', '~', rule.args[0]];
  if (left === '-f') return !/\$request_filename$/.test(operator);
  if (!/^\$(?:(?:document_|request_)?uri|request_filename)$/.test(left)) return true;
  if (operator === '=') return /\/$|\$/.test(right);
  const pattern = operator.startsWith('~') && toRegExp(right, operator.endsWith('*'));
  if (!pattern) return true;
  const samples = samplesOf(pattern).filter((sample) => pattern.test(sample));
  return !samples.length || samples.some((sample) => pattern.test(sample.replace(/\/?$/, '/')));
}

export const isRedirect = ({ args: [, to = '', flag = ''] }: Node): boolean =>
  ['redirect', 'permanent'].includes(flag) || /^(?:https?:|\$scheme)/.test(to);

/** Whether an `if` block ends in an answer or in another location. */
export const leaves = (block: Node): boolean =>
  block.children.some(
    (rule) => rule.name === 'return' || (rule.name === 'rewrite' && rule.args[2] !== 'break'),
  );

/** Whether an `if` turns away all who lack some header, cookie or parameter. */
export function demandsSomething(rule: Node): boolean {
  const [left = '', operator = '', right = ''] = conditionOf(rule);
  const isLack = operator.startsWith('!') || (operator === '=' && right === '');
  return /^\$(?:http|cookie|arg)_/.test(left) && isLack && leaves(rule);
}

export const mentions = (node: Node, variable: RegExp): boolean =>
  [node, ...below(node, 'set', 'rewrite')].some(({ args }) => variable.test(args.join(' ')));

/** The regex that a rule runs, which sets or clears $1. */
export function patternOf(rule: Node): string | undefined {
  if (rule.name === 'rewrite') return rule.args[0];
  const [, operator = '', pattern] = conditionOf(rule);
  return rule.name === 'if' && operator.includes('~') ? pattern : undefined;
}

/** Whether $1 is set after these rules, given whether it was before. */
export function leavesCaptures(nodes: Node[], wereSet: boolean): boolean {
  const last = rulesAmong(nodes).map(patternOf).findLast(Boolean);
  return last ? hasGroups(last) : wereSet;
}
