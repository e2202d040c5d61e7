// Keys that the page would ignore, and files that it would not find. Only what is written out in
// the config's own object is looked at, since the script is never run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Expression, type Pattern, parse, type SpreadElement } from 'acorn';
import { PAGE_FILES } from '../../sidecar/package-paths.ts';
import { type Finding, fault } from './finding.ts';

type Value = Expression | Pattern | SpreadElement | null | undefined;

const FILE_KEYS = ['logo', 'favicon', 'stylesheet', 'plugins'];

function pairsOf(value: Value): [key: string, value: Value][] {
  if (value?.type !== 'ObjectExpression') return [];
  return value.properties.flatMap((each): [string, Value][] => {
    if (each.type !== 'Property' || each.computed) return [];
    return [
      [
        each.key.type === 'Literal' ? `${each.key.value}` : (each.key as { name: string }).name,
        each.value,
      ],
    ];
  });
}

/** Empty for a script that does not compile, which is a finding of its own. */
function configIn(source: string): [string, Value][] {
  try {
    const declarations = parse(source, { ecmaVersion: 'latest' }).body.flatMap((each) =>
      each.type === 'VariableDeclaration' ? each.declarations : [],
    );
    return pairsOf(
      declarations.find(({ id }) => id.type === 'Identifier' && id.name === 'AUTOINDEX_CONFIG')
        ?.init,
    );
  } catch {
    return [];
  }
}

/** Those of the site, and those of each folder. */
function settingsIn(source: string): [string, Value][] {
  const own = configIn(source);
  return [...own, ...pairsOf(new Map(own).get('folders')).flatMap(([, folder]) => pairsOf(folder))];
}

const textsOf = (value: Value): string[] =>
  value?.type === 'ArrayExpression'
    ? value.elements.flatMap(textsOf)
    : value?.type === 'Literal' && typeof value.value === 'string'
      ? [value.value]
      : [];

export function checkKeys(name: string, source: string): Finding[] {
  const sample = '_autoindex-config.sample.js';
  const known = new Map(configIn(readFileSync(join(PAGE_FILES, sample), 'utf8')));
  return settingsIn(source)
    .filter(([key]) => !known.has(key))
    .map(([key]) =>
      fault(
        `${name} has the unknown key "${key}", which the page ignores.`,
        `Check its spelling against ${sample}.`,
      ),
    );
}

/** The relative URLs that a config names. They start at `_autoindex/`. */
export const filesNamedIn = (source: string): { key: string; url: string }[] =>
  settingsIn(source)
    .flatMap(([key, value]) =>
      FILE_KEYS.includes(key) ? textsOf(value).map((url) => ({ key, url })) : [],
    )
    .filter(({ url }) => url && !/^(?:[a-z][\w+.-]*:|\/|\.\.)/i.test(url));

export const missingFile = (name: string, { key, url }: { key: string; url: string }): Finding =>
  fault(
    `"${key}" in ${name} names ${url}, but _autoindex/ has no such file.`,
    `Put the file into the folder custom/ beside the config, and write 'custom/${url.split('/').at(-1)}'.`,
  );
