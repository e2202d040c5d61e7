// Writes the built client into _autoindex/: its assets, the header that links to them, and overlay.js.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { context } from 'esbuild';
import { manifest, ROOT } from '../project.mjs';
import { bundleClient, fileOf, outputOf, SCAN } from './bundle-client.mjs';
import { englishMessages } from './english-messages.mjs';
import { licencesOf } from './licences.mjs';

const HOME = join(ROOT, '_autoindex');
const ASSETS = join(HOME, 'assets');

/**
 * Only a developer's tools ask for a source map, so it has no gzipped copy.
 * @param {string} path
 * @param {Uint8Array} contents
 */
function writeServed(path, contents) {
  writeFileSync(path, contents);
  if (!path.endsWith('.map')) writeFileSync(`${path}.gz`, gzipSync(contents, { level: 9 }));
}

/**
 * overlay.js holds the first screen and its styles, so of the header's files it links only the icon and the config.
 * @param {string} header
 */
function overlayHeader(header) {
  return header
    .slice(header.indexOf('<meta name="viewport"'))
    .split('\n')
    .filter((line) => !line.includes('/assets/main-'))
    .join('\n')
    .replace('<script src=', '<script charset="utf-8" src=');
}

export async function buildClient({ minify = true } = {}) {
  const english = await englishMessages();
  const define = { ENGLISH_MESSAGES: JSON.stringify(english) };
  const { main, page, later, bundleOverlay } = await bundleClient({ minify, define });

  const icon = readFileSync(join(ROOT, 'client/app/favicon.svg'));
  const iconName = `icon-${createHash('sha256').update(icon).digest('hex').slice(0, 8)}.svg`;
  /** @type {Record<string, string>} */
  const values = {
    main: fileOf(main),
    style: fileOf(main, '.css'),
    page: fileOf(page),
    icon: iconName,
    version: manifest.version,
  };
  const template = readFileSync(join(ROOT, 'client/app/header.html'), 'utf8');
  const header = template.replace(/\{\{(\w+)\}\}/g, (_, key) => {
    const value = values[key];
    assert(value, `header.html names {{${key}}}, which the build does not supply.`);
    return value;
  });
  const overlay = await bundleOverlay({
    PAGE_HEADER: overlayHeader(header),
    STYLESHEET: outputOf(main, '.css').text,
    PAGE_FILE: fileOf(page),
  });

  rmSync(ASSETS, { recursive: true, force: true });
  mkdirSync(ASSETS);
  writeServed(join(ASSETS, iconName), icon);
  for (const { path, contents } of [main, page, ...later, overlay].flatMap(
    ({ outputFiles }) => outputFiles,
  ))
    writeServed(path, contents);
  writeFileSync(join(HOME, '_header.html'), header);
  writeFileSync(join(HOME, 'LICENSES.txt'), licencesOf([main, page, ...later]));
  writeFileSync(
    join(HOME, '_autoindex-messages.sample.json'),
    `${JSON.stringify(english, null, 2)}\n`,
  );
}

/**
 * Builds without minifying, now and after every change, calling `onBuilt` each time. Errors are printed.
 * @param {() => void} onBuilt
 */
export async function watchClient(onBuilt) {
  /** @type {(value?: unknown) => void} */
  let built;
  const first = new Promise((resolve) => {
    built = resolve;
  });
  /** @type {import('esbuild').Plugin} */
  const rebuild = {
    name: 'rebuild',
    setup(watcher) {
      watcher.onEnd(async ({ errors }) => {
        if (!errors.length) await buildClient({ minify: false }).then(onBuilt, console.error);
        built();
      });
    },
  };
  // This bundle is thrown away: it tells esbuild which files to watch.
  const others = ['client/**/*.worker.ts', 'client/app/header.html', '_autoindex/themes/*.css'];
  const watching = await context({
    ...SCAN,
    entryPoints: [...SCAN.entryPoints, ...others],
    loader: { '.html': 'text' },
    plugins: [...SCAN.plugins, rebuild],
  });
  await watching.watch();
  await first;
}
