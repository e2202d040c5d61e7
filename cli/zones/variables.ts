// Which variables are the same for one visitor at every path.
import { rootOf } from '../nginx/traits.ts';
import { below, type Node, oncePerNode, serverOf, wholeConfigOf } from '../nginx/tree.ts';
import { namesIn } from '../nginx/variables.ts';

const OF_VISITOR =
  /^\$(?:(?:http|cookie|arg|ssl|geoip|remote|server|realip|proxy_protocol|time)_\w+|args|query_string|is_args|host|hostname|scheme|https|request_method|binary_remote_addr|invalid_referer)$/;

const TABLES = ['map', 'geo', 'split_clients'];

const tablesOf = oncePerNode((root) => below(root, ...TABLES));
const setsOf = oncePerNode((server) => below(server, 'set'));
const withCapturesOf = oncePerNode((server) =>
  below(server, 'location', 'if', 'rewrite').filter(({ args }) => args.join().includes('(?')),
);

const tablesFor = (variable: string, node: Node): Node[] =>
  tablesOf(wholeConfigOf(node)).filter(({ args }) => args.at(-1) === variable);

const setsFor = (variable: string, block: Node): Node[] =>
  setsOf(serverOf(block) ?? block).filter(({ args }) => args[0] === variable);

/** The words from which a variable is computed in a block. Undefined where we cannot tell. */
function sourcesOf(variable: string, block: Node): string[] | undefined {
  // The server's own rules run before a location can change the root.
  if (variable === '$document_root' && block.name === 'server') return rootOf(block)?.args ?? [];
  const tables = tablesFor(variable, block);
  const sets = setsFor(variable, block);
  if (!tables.length && !sets.length) return OF_VISITOR.test(variable) ? [] : undefined;
  const capture = new RegExp(`[<']${variable.slice(1)}[>']`);
  if (withCapturesOf(serverOf(block) as Node).some(({ args }) => capture.test(args.join())))
    return undefined;
  const isElsewhere = (holder?: Node): boolean => holder !== block && holder?.name !== 'server';
  if (sets.map(holderOf).some(isElsewhere)) return undefined;
  return [
    // In a map's results, $1 is a capture of the map's own regex.
    ...tables.flatMap(({ args, children }) => [
      ...args.slice(0, -1),
      ...children.flatMap((line) => line.args).map((word) => word.replace(/\$\d/g, '')),
    ]),
    ...sets.flatMap(({ args, parent }) => [
      ...args.slice(1),
      ...(parent?.name === 'if' ? parent.args : []),
    ]),
  ];
}

const holderOf = (rule: Node): Node | undefined =>
  rule.parent?.name === 'if' ? rule.parent.parent : rule.parent;

export function dependsOnVisitorOnly(words: string[], block: Node): boolean {
  const variables = new Set(namesIn(words));
  for (const variable of variables) {
    const sources = sourcesOf(variable, block);
    if (!sources) return false;
    for (const next of namesIn(sources)) variables.add(next);
  }
  return true;
}

/** Puts in the value of each variable that one `set` gives for every request of a block. */
export const withConstantsAt = (text: string, block: Node): string =>
  text.replace(/\$\{?(\w+)\}?/g, (variable, name) => {
    const [only, other] = setsFor(`$${name}`, block);
    const isSure = only && !other && (only.parent === block || only.parent?.name === 'server');
    return isSure ? (only.args[1] ?? '') : variable;
  });

/** A rule, with the lines inside it and all that defines its variables. */
export function withDefinitions(rule: Node): Node[] {
  const nodes = new Set([rule]);
  for (const node of nodes) {
    const definitions = namesIn([node.name, ...node.args]).flatMap((name) => [
      ...tablesFor(name, rule),
      ...setsFor(name, rule),
    ]);
    const condition = node.name === 'set' && node.parent?.name === 'if' ? [node.parent] : [];
    for (const next of [...node.children, ...definitions, ...condition]) nodes.add(next);
  }
  return [...nodes];
}
