// What the variables in a directive stand for.
import { below, type Node, own, wholeConfigOf } from './tree.ts';

export const namesIn = (words: string[]): string[] =>
  [...words.join(' ').matchAll(/\$\{?(\d|\w+)/g)].map(([, name]) => `$${name}`);

export const isVolatile = (map: Node): boolean => own(map, 'volatile').length > 0;

/**
 * The variables that nginx reads to compute these words of `node`'s config, through every `map`
 * that `isComputed` accepts.
 */
export function variablesBehind(
  words: string[],
  node: Node,
  isComputed: (map: Node) => boolean = () => true,
): string[] {
  const maps = below(wholeConfigOf(node), 'map').filter(isComputed);
  const found = new Set(namesIn(words));
  for (const name of found) {
    for (const { args, children } of maps.filter((map) => map.args[1] === name)) {
      // In a map's results, $1 is a capture of the map's own regex.
      const results = namesIn(children.flatMap((line) => line.args));
      for (const source of namesIn(args.slice(0, 1))) found.add(source);
      for (const source of results.filter((each) => !/^\$\d/.test(each))) found.add(source);
    }
  }
  return [...found];
}
