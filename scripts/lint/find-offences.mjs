// Compares the imports of source files with the table in layers.mjs.
import { posix } from 'node:path';
import { EXCEPTIONS, PAST_THE_BACKEND, STACKS } from './layers.mjs';
import { readModule } from './read-module.mjs';

/** @typedef {{ path: string, line: number, rule: string, message: string }} Offence */
/** @typedef {Pick<Offence, 'rule' | 'message'>} Breach */

const NAMES = STACKS.flat(2);

/**
 * The table's name for a file, and the part that holds it. They differ only for a feature.
 * @param {string} path
 */
function layerOf(path) {
  if (NAMES.includes(path)) return { name: path, part: path };
  const steps = path.split('/').slice(0, -1);
  const loose = `${steps.join('/')}/*`;
  if (NAMES.includes(loose)) return { name: loose, part: loose };
  for (; steps.length; steps.pop()) {
    const part = `${steps.join('/')}/`;
    const name = [part, `${posix.dirname(part)}/*/`].find((each) => NAMES.includes(each));
    if (name) return { name, part };
  }
  return undefined;
}

/** @type {(path: string) => Breach} */
const unnamed = (path) => ({
  rule: 'unnamed',
  message: `${path} is in no layer. Move it, or add its folder to the table.`,
});

/** @type {(path: string, target: string) => Breach | undefined} */
function breachOfLayers(path, target) {
  const [from, to] = [layerOf(path), layerOf(target)];
  if (!to) return unnamed(target);
  if (!from || from.part === to.part) return undefined;
  if (EXCEPTIONS.some((each) => each.part === from.part && each.target === target))
    return undefined;
  /** @type {(rule: string, reason: string) => Breach} */
  const breach = (rule, reason) => ({
    rule,
    message: `${from.part} must not import ${target}, because ${to.part} ${reason}.`,
  });
  for (const stack of STACKS) {
    const own = stack.findIndex((row) => row.includes(from.name));
    const other = stack.findIndex((row) => row.includes(to.name));
    if (own < 0 || other < 0) continue;
    if (other === own) return breach('across', 'is in the same layer');
    return other < own ? breach('upwards', 'is a higher layer') : undefined;
  }
  return breach('apart', 'belongs to another program');
}

/** @type {(path: string, target: string, taken: string[]) => Breach | undefined} */
function breachOfBackend(path, target, taken) {
  const { importers, exporters, names } = PAST_THE_BACKEND;
  const name = taken.find((each) => names.includes(each));
  if (!name || !path.startsWith(importers) || !target.startsWith(exporters)) return undefined;
  const message = `A feature must not import "${name}". It reaches the server through the Backend.`;
  return { rule: 'backend', message };
}

/**
 * @param {Record<string, string>} sources The text of each module, by its path in the project.
 * @returns {Offence[]}
 */
export function findOffences(sources) {
  const modules = new Map(
    Object.entries(sources).map(([path, source]) => [path, readModule(source, path)]),
  );

  /** @type {(path: string, taken: import('./read-module.mjs').Import) => Breach | undefined} */
  function breachOf(path, { specifier, names }) {
    if (path === 'client/source/requests/import-url.ts') return undefined;
    if (specifier === undefined)
      return {
        rule: 'computed',
        message: 'An import needs a plain string, so that it can be checked.',
      };
    if (!specifier.startsWith('.')) return undefined;
    const target = posix.join(posix.dirname(path), specifier);
    const taken = names === 'all' ? (modules.get(target)?.exports ?? []) : names;
    return breachOfLayers(path, target) ?? breachOfBackend(path, target, taken);
  }

  return [...modules].flatMap(([path, { imports }]) => {
    if (!layerOf(path)) return [{ path, line: 1, ...unnamed(path) }];
    return imports.flatMap((each) => {
      const breach = breachOf(path, each);
      return breach ? [{ path, line: each.line, ...breach }] : [];
    });
  });
}
