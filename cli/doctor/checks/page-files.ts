// Whether the page's files are on disk, whole and of this release.
//
//     server { root /usr; include server.conf; location / { include listing.conf; } }

import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeName } from '../../../core/links.ts';
import { globDisk } from '../../nginx/files.ts';
import { hasAssetSnippet, meaningsOf, type PageHome, pageHomeOf } from '../../nginx/page-home.ts';
import { route } from '../../nginx/route.ts';
import { handlerOf, isClosed } from '../../nginx/site.ts';
import { inForce, type Node, own, snippetsBelow } from '../../nginx/tree.ts';
import { assetsNamedIn, type EntryFile, isCurrentPage, pageVersionIn } from '../../release/page.ts';
import { isNewer, VERSION } from '../../version.ts';
import { checkConfigScript } from '../check-config-script.ts';
import { filesNamedIn, missingFile } from '../check-config-values.ts';
import {
  FIND_PAGE_FILES,
  type Finding,
  INCLUDE_ASSETS,
  PRIVATE_FILES,
  UPGRADE,
  UPGRADE_COMMAND,
} from '../finding.ts';
import { adviceAt, faultAt } from '../finding-at.ts';

const NO_ASSETS = 'the page cannot load';

/** This user may not be nginx's. */
function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function* checkRelease(server: Node, at: Node, folder: string, name: EntryFile): Iterable<Finding> {
  const text = contentOf(join(folder, name))?.toString();
  if (text === undefined) return;
  const version = pageVersionIn(text);
  const missing = assetsNamedIn(text).find((asset) => !existsSync(join(folder, 'assets', asset)));
  if (missing) yield faultAt(at, `${folder} lacks assets/${missing}, so ${NO_ASSETS}.`, UPGRADE);
  else if (isNewer(version)) {
    const isMixed = snippetsBelow(server).some(({ snippet }) => snippet.version !== version);
    const cause = `The page in ${folder} is version ${version}, and ${isMixed ? 'the snippets are not' : `this command is ${VERSION}`}.`;
    yield (isMixed ? faultAt : adviceAt)(at, cause, UPGRADE_COMMAND);
  } else if (!isCurrentPage(name, text))
    yield faultAt(at, `The page in ${folder} is outdated: it differs from ${VERSION}.`, UPGRADE);
}

function* checkPrivateFiles(server: Node, folder: string): Iterable<Finding> {
  const served = PRIVATE_FILES.filter((name) => {
    const block = route(server, `/_autoindex/${name}`);
    return existsSync(join(folder, name)) && !isClosed(block) && !handlerOf(block);
  });
  if (hasAssetSnippet(server) || !served.length) return;
  yield faultAt(
    server,
    `This server gives every visitor ${served.map((name) => `/_autoindex/${name}`).join(' and ')}.`,
    INCLUDE_ASSETS,
  );
}

function* checkEachRoot(server: Node, home: PageHome, name: EntryFile): Iterable<Finding> {
  const { source = server, folder, rest } = home;
  // Too little of such a path is known to look for it.
  if (source.name === 'alias' || !/^\/[^$]/.test(folder)) return;
  const names = own(server, 'server_name').flatMap(({ args }) => args);
  const hosts =
    names.length && names.every((each) => /^[a-z\d][\w.-]*$/i.test(each)) ? names : ['*'];
  const roots = hosts
    .map((host) => folder.replace(/\$\{?(?:host|server_name)\b\}?/g, host))
    .flatMap((path) => globDisk(path.replace(/\$\{?\w+\}?/g, '*')))
    .filter((path) => statSync(path).isDirectory());
  const bare = roots.length ? roots.filter((path) => !existsSync(path + rest + name)) : [folder];
  for (const path of roots) yield* checkRelease(server, source, path + rest, name);
  if (!bare.length) return;
  yield faultAt(
    source,
    `The root varies by request, and ${NO_ASSETS} in ${bare.slice(0, 3).join(', ')}${bare.length > 3 ? ' and more' : ''}.`,
    FIND_PAGE_FILES,
  );
}

/** `name` is the file that the server's listings start from. */
export function* checkPageFiles(server: Node, name: EntryFile): Iterable<Finding> {
  const home = pageHomeOf(server);
  const { block, source, folder, rest } = home;
  if (folder.includes('$')) return yield* checkEachRoot(server, home, name);

  const found = meaningsOf(folder)
    .map((path) => path + rest)
    .find((path) => existsSync(path + name));
  if (found) {
    const path = join(found, '_autoindex-config.js');
    const config = contentOf(path);
    if (config) yield* checkConfigScript(path, config, inForce(block, 'charset')[0]?.args[0]);
    for (const file of filesNamedIn(`${config ?? ''}`))
      if (!existsSync(join(found, decodeName(file.url.replace(/[?#].*/, '')))))
        yield missingFile(path, file);
    yield* checkRelease(server, source ?? server, found, name);
    yield* checkPrivateFiles(server, found);
  } else if (source && !meaningsOf(folder).some(existsSync)) {
    yield adviceAt(
      source,
      `${folder} is not on this machine, so the page's files could not be checked.`,
      'Run "dirlight doctor URL" after the reload.',
    );
  } else {
    yield faultAt(
      source ?? server,
      `${source ? `${folder}${rest}${name} does not exist` : 'This server has no "root" of its own'}, so ${NO_ASSETS}.`,
      source && source.name !== 'alias'
        ? `Run "dirlight install ${folder}", or "dirlight setup".`
        : FIND_PAGE_FILES,
    );
  }
}
