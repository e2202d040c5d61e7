// A config as one tree, with its includes read, and nginx's inheritance.

import { CommandError } from '../errors.ts';
import { recogniseSnippet, type Snippet } from '../release/snippets.ts';
import type { ConfigFiles } from './files.ts';
import { ConfigError, type Directive, parseConfig } from './parse.ts';

export interface Node extends Omit<Directive, 'block'> {
  parent?: Node;
  children: Node[];
  /** The include of a snippet becomes a node of that name, such as `listing.conf`. */
  snippet?: Snippet & { path: string };
}

/** The root of the tree is a node named `main`. */
export function readTree(files: ConfigFiles): Node {
  function include(directive: Directive, parent: Node, reading: string[]): void {
    for (const path of files.find(directive.args[0] ?? '')) {
      if (reading.includes(path)) throw new ConfigError(`${path} includes itself`, directive);
      let text: string;
      try {
        text = files.read(path);
      } catch (error) {
        const isMissing = error instanceof CommandError && error.message.endsWith('not exist.');
        throw isMissing ? new ConfigError(`The included ${path} does not exist`, directive) : error;
      }
      const known = recogniseSnippet(text);
      if (known) {
        const [{ name }, snippet] = [known, { ...known, path }];
        parent.children.push({ ...directive, name, args: [], snippet, parent, children: [] });
      } else fill(parent, parseConfig(text, path), [...reading, path]);
    }
  }

  function fill(parent: Node, directives: Directive[], reading: string[]): Node {
    for (const { block = [], ...directive } of directives) {
      if (directive.name === 'include') include(directive, parent, reading);
      else parent.children.push(fill({ ...directive, parent, children: [] }, block, reading));
    }
    return parent;
  }

  const { main } = files;
  const root: Node = {
    name: 'main',
    args: [],
    file: main,
    line: 1,
    start: 0,
    end: 0,
    children: [],
  };
  return fill(root, parseConfig(files.read(main), main), [main]);
}

/** Keeps what `compute` gives for each node. A tree does not change once it is read. */
export function oncePerNode<T>(compute: (node: Node) => T): (node: Node) => T {
  const known = new WeakMap<Node, T>();
  return (node) => {
    if (!known.has(node)) known.set(node, compute(node));
    return known.get(node) as T;
  };
}

/** Each of many servers asks the same of the blocks around it, so their answers are kept. */
function keptForOuterBlocks(find: (block: Node, names: string[]) => Node[]) {
  const answersOf = oncePerNode(() => new Map<string, Node[]>());
  return (block: Node | undefined, ...names: string[]): Node[] => {
    if (!block) return [];
    if (block.parent?.parent) return find(block, names);
    const [answers, key] = [answersOf(block), names.join(' ')];
    if (!answers.has(key)) answers.set(key, find(block, names));
    return [...(answers.get(key) as Node[])];
  };
}

/** A block's own directives of these names. */
export const own = keptForOuterBlocks(({ children }, names) =>
  children.filter(({ name }) => names.includes(name)),
);

const findBelow = ({ children }: Node, names: string[]): Node[] =>
  children.flatMap((child) => [
    ...(names.includes(child.name) ? [child] : []),
    ...findBelow(child, names),
  ]);

/** The directives of these names anywhere below a block. */
export const below = keptForOuterBlocks(findBelow);

/** A block, and those around it. */
export const outwards = (block: Node | undefined): Node[] =>
  block ? [block, ...outwards(block.parent)] : [];

/** The root of the tree that a node is in. */
export const wholeConfigOf = (node: Node): Node => outwards(node).at(-1) as Node;

export const serverOf = (node: Node): Node | undefined =>
  outwards(node).find(({ name }) => name === 'server');

/** What is in force in a block: the nearest block that has any of these names gives all of them. */
export const inForce = (block: Node | undefined, ...names: string[]): Node[] =>
  outwards(block)
    .map((each) => own(each, ...names))
    .find((found) => found.length) ?? [];

/** The directive that is in force, unless it says `off`. */
export const switchedOn = (block: Node | undefined, name: string): Node | undefined =>
  inForce(block, name).find(({ args }) => args[0] !== 'off');

const siblings = (node: Node): Node[] => node.parent?.children ?? [];
export const before = (node: Node): Node[] => siblings(node).slice(0, siblings(node).indexOf(node));
export const after = (node: Node): Node[] => siblings(node).slice(siblings(node).indexOf(node) + 1);

/** A directive as the operator would recognise it. */
export const textOf = ({ name, args }: Node): string => [name, ...args].join(' ');

export type Include = Node & Required<Pick<Node, 'snippet'>>;

/** The includes of snippets anywhere below a block. */
export const snippetsBelow = (block: Node): Include[] =>
  block.children.flatMap((child) => (child.snippet ? [child as Include] : snippetsBelow(child)));
