import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';

/**
 * For a package that ships no licence file.
 * @param {string} folder
 */
function declaredLicence(folder) {
  /** @type {{ license?: string, author?: string | { name: string }, homepage?: string }} */
  const { license, author, homepage } = JSON.parse(
    readFileSync(join(ROOT, folder, 'package.json'), 'utf8'),
  );
  if (!license) throw new Error(`${folder} is bundled, but names no licence`);
  return `${license} licence, by ${typeof author === 'object' ? author.name : author}: ${homepage}\n`;
}

/**
 * Our licence, and that of every package that ends up in these results of esbuild.
 * @param {{ metafile: import('esbuild').Metafile }[]} bundles
 */
export function licencesOf(bundles) {
  const packages = bundles
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const theirs = [...new Set(packages)]
    .sort()
    .map((folder) => {
      const files = readdirSync(join(ROOT, folder)).filter((name) => /^licen[cs]e/i.test(name));
      const texts = files.map((name) => readFileSync(join(ROOT, folder, name), 'utf8'));
      if (!files.length) texts.push(declaredLicence(folder));
      return `==== ${folder.replace(/.*node_modules\//, '')} ====\n\n${texts.join('\n')}`;
    })
    .join('\n');
  return `==== dirlight ====\n\n${readFileSync(join(ROOT, 'LICENSE'), 'utf8')}\n${theirs}`;
}
