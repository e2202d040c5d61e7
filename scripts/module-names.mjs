// The names by which the built modules find each other. The first load has to spell each of them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

export const hashOf = (...contents) =>
  createHash('sha256').update(Buffer.concat(contents)).digest('hex').slice(0, 8);

/** Stands for the build's hash until that is known. */
export const PENDING_HASH = 'XXXXXXXX';

/**
 * Gives all modules one hash. Each imports the first load, so they change together anyway, and the
 * first load then names one hash and not thirty. Returns the function that rewrites names in a text.
 */
export function renamer(outputFiles) {
  // The steps after esbuild change what modules say to each other, and the lock file names their tools.
  const steps = ['build-client.mjs', 'module-names.mjs', '../package-lock.json'].map((path) =>
    readFileSync(new URL(path, import.meta.url)),
  );
  const hash = hashOf(...steps, ...outputFiles.map(({ contents }) => contents));
  const names = new Map();
  for (const [at, { path }] of outputFiles.entries()) {
    const [old, stem] = /^(.*)-\w{8}\.js$/.exec(basename(path)) ?? [];
    const name = `${stem}-${hash}.js`;
    if (old) names.set(old, [...names.values()].includes(name) ? `${stem}-${at}-${hash}.js` : name);
  }
  return (text) =>
    text
      .replace(/(?<![\w-])[\w-]+-\w{8}\.js/g, (old) => names.get(old) ?? old)
      .replaceAll(`-${PENDING_HASH}.js`, `-${hash}.js`);
}

/**
 * The minifier renames a module's variables, and then exports each `as` its old name. This exports them
 * under the new ones, which halves that list, and tells the other `files`.
 */
export function dropExportAliases(files, name) {
  const [list, inside] = /export\{([^}]*)\};?\s*$/.exec(files.get(name));
  const locals = new Map(
    inside.split(',').map((pair) => [pair.split(' as ').at(-1), pair.split(' as ')[0]]),
  );
  files.set(
    name,
    files.get(name).replace(list, () => `export{${[...new Set(locals.values())].sort()}};`),
  );
  const renamed = (pair) => `${locals.get(pair.split(' as ')[0])} as ${pair.split(' as ').at(-1)}`;
  const imports = new RegExp(`import\\{([^}]*)\\}(?=from"\\./${name}")`, 'g');
  for (const [other, code] of files) {
    if (other.endsWith('.js'))
      files.set(
        other,
        code.replace(imports, (_, pairs) => `import{${pairs.split(',').map(renamed)}}`),
      );
  }
}
