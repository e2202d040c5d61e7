// Bundles client/ into _autoindex/assets/ and writes the _header.html that links to it.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, context } from 'esbuild';
import { minify } from 'terser';
import { BROWSERS, commonJs, icons, lazyStyles, modules } from './client-plugins.mjs';
import { englishMessages } from './english-messages.mjs';
import { dropExportAliases, hashOf, PENDING_HASH, renamer } from './module-names.mjs';
import { manifest, ROOT } from './project.mjs';

const ASSETS = join(ROOT, '_autoindex/assets');
const MAIN = 'client/main.ts';
const HTML_READER = 'client/source/listings/html-listing.ts';

const common = {
  absWorkingDir: ROOT,
  outdir: ASSETS,
  entryNames: '[name]-[hash]',
  target: BROWSERS,
  bundle: true,
  minify: true,
  charset: 'utf8',
  legalComments: 'none',
  metafile: true,
  write: false,
};

function bundleCatalogues() {
  const entryPoints = ['client/languages/catalogues/*.ts'];
  return build({ ...common, entryPoints, entryNames: `[name]-${PENDING_HASH}`, format: 'esm' });
}

/** A feature's `NAME.worker.ts` becomes a script of its own. */
async function bundleWorkers() {
  const entryPoints = readdirSync(join(ROOT, 'client'), { recursive: true })
    .filter((path) => path.endsWith('.worker.ts'))
    .map((path) => ({ in: join('client', path), out: `${basename(path, '.worker.ts')}-worker` }));
  return build({ ...common, entryPoints, entryNames: `[name]-${PENDING_HASH}`, format: 'iife' });
}

async function bundleApp() {
  const english = JSON.stringify(await englishMessages());
  const bundle = (lazyEntries) =>
    build({
      ...common,
      entryPoints: [MAIN],
      format: 'esm',
      splitting: true,
      define: { MODULE_HASH: JSON.stringify(PENDING_HASH), ENGLISH_MESSAGES: english },
      plugins: [icons, commonJs, lazyStyles(ROOT), modules(join(ROOT, MAIN), new Set(lazyEntries))],
    });
  // A first pass finds the modules that are imported on demand.
  const entries = Object.values((await bundle([])).metafile.outputs).map(
    ({ entryPoint }) => entryPoint,
  );
  return bundle(entries.filter((path) => path && path !== MAIN).map((path) => join(ROOT, path)));
}

/**
 * overlay.js has a fixed name, since nginx's config names it, and carries the header. nginx's page
 * may declare any charset, so each script names its own. Old browsers must get as far as its fallback.
 */
async function buildOverlay(header, reader) {
  const tags = header
    .slice(header.indexOf('<meta name="viewport"'))
    .replace(
      '<noscript></noscript>',
      `<link rel="modulepreload" href="/_autoindex/assets/${reader}">`,
    )
    .replaceAll('<script src=', '<script charset="utf-8" src=');
  await build({
    ...common,
    entryPoints: ['client/overlay.ts'],
    entryNames: '[name]',
    outdir: join(ROOT, '_autoindex'),
    format: 'iife',
    target: 'es2015',
    define: { PAGE_HEADER: JSON.stringify(tags) },
    write: true,
  });
}

/** For a package that ships no licence file. */
function declaredLicence(folder) {
  const { license, author, homepage } = JSON.parse(
    readFileSync(join(ROOT, folder, 'package.json')),
  );
  if (!license) throw new Error(`${folder} is bundled, but names no licence`);
  return `${license} licence, by ${author?.name ?? author}: ${homepage}\n`;
}

/** The licence of every package that ends up in the bundles. */
function licences(...bundles) {
  const packages = bundles
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(packages)]
    .sort()
    .map((folder) => {
      const files = readdirSync(join(ROOT, folder)).filter((name) => /^licen[cs]e/i.test(name));
      const texts = files.map((name) => readFileSync(join(ROOT, folder, name), 'utf8'));
      if (!files.length) texts.push(declaredLicence(folder));
      return `==== ${folder.replace(/.*node_modules\//, '')} ====\n\n${texts.join('\n')}`;
    })
    .join('\n');
}

export async function buildClient() {
  const catalogues = await bundleCatalogues();
  const app = await bundleApp();
  const workers = await bundleWorkers();
  const rename = renamer([...catalogues.outputFiles, ...workers.outputFiles, ...app.outputFiles]);
  const boot = await build({ ...common, entryPoints: ['client/boot.ts'], format: 'iife' });

  const outputs = Object.entries(app.metafile.outputs);
  const [appFile] = outputs.find(([, output]) => output.inputs[MAIN]);
  const style = outputs.find(([, output]) => output.entryPoint === MAIN)[1].cssBundle;
  const icon = readFileSync(join(ROOT, 'client/app/favicon.svg'));
  const names = {
    app: rename(basename(appFile)),
    style: basename(style),
    boot: basename(boot.outputFiles[0].path),
    icon: `icon-${hashOf(icon)}.svg`,
  };

  // Each feature's entry gets its own copy of the main stylesheet, which nothing links to.
  const files = new Map(
    [...app.outputFiles, ...boot.outputFiles, ...workers.outputFiles, ...catalogues.outputFiles]
      .map(({ path, text }) => [rename(basename(path)), rename(text)])
      .filter(([name]) => !name.endsWith('.css') || name === names.style),
  ).set(names.icon, icon);
  // Terser gains another three percent, which is worth its time on the first load only.
  for (const name of [names.app, names.boot]) {
    const options = {
      module: name === names.app,
      ecma: 2020,
      compress: { passes: 3, hoist_funs: true },
    };
    files.set(name, (await minify(files.get(name), options)).code);
  }
  dropExportAliases(files, names.app);
  const zipped = new Map(
    [...files].map(([name, contents]) => [name, gzipSync(contents, { level: 9 })]),
  );

  rmSync(ASSETS, { recursive: true, force: true });
  mkdirSync(ASSETS);
  for (const [name, contents] of files) {
    writeFileSync(join(ASSETS, name), contents);
    writeFileSync(join(ASSETS, `${name}.gz`), zipped.get(name));
  }
  const ownLicence = readFileSync(join(ROOT, 'LICENSE'), 'utf8');
  writeFileSync(
    join(ROOT, '_autoindex/LICENSES.txt'),
    `==== dirlight ====\n\n${ownLicence}\n${licences(app, workers)}`,
  );

  const messages = JSON.stringify(await englishMessages(), null, 2);
  writeFileSync(join(ROOT, '_autoindex/_autoindex-messages.sample.json'), `${messages}\n`);

  const values = { ...names, version: manifest.version };
  const template = readFileSync(join(ROOT, 'client/app/header.html'), 'utf8');
  const header = template.replace(/\{\{(\w+)\}\}/g, (_, key) => values[key]);
  writeFileSync(join(ROOT, '_autoindex/_header.html'), header);
  const [reader] = outputs.find(([, output]) => output.inputs[HTML_READER]);
  await buildOverlay(header, rename(basename(reader)));
}

/** Builds now and after every change, calling `onBuilt` each time. Errors are printed. */
export async function watchClient(onBuilt) {
  let built;
  const first = new Promise((resolve) => {
    built = resolve;
  });
  const rebuild = {
    name: 'rebuild',
    setup(watcher) {
      watcher.onEnd(async ({ errors }) => {
        if (!errors.length) await buildClient().then(onBuilt, console.error);
        built();
      });
    },
  };
  // This bundle is thrown away: it tells esbuild which files to watch.
  const watching = await context({
    ...common,
    entryPoints: [
      MAIN,
      'client/boot.ts',
      'client/overlay.ts',
      'client/languages/catalogues/*.ts',
      'client/app/header.html',
      '_autoindex/themes/*.css',
    ],
    format: 'esm',
    loader: { '.html': 'text' },
    plugins: [icons, rebuild],
  });
  await watching.watch();
  await first;
}
