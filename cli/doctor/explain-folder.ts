// Why a folder's URL gives something else, where only further requests can tell.
import { randomUUID } from 'node:crypto';
import { PASS_COOKIE } from './check-page.ts';
import { FIND_PAGE_FILES, type Finding, fault, USE_SNIPPETS } from './finding.ts';
import { type Answer, BROWSER, type Probe } from './probe.ts';

const INDEX_FILES = ['index.html', 'index.htm', 'index.php', 'index.nginx-debian.html'];
const INCLUDE_SERVER =
  'Add "include .../nginx/server.conf;" to the server block that answers this URL, and reload.';

/** Whether this server has a file of `_autoindex/`. Behind a proxy it may lie at any level. */
async function hasPageFile(
  url: URL,
  name: string,
  content: RegExp,
  probe: Probe,
): Promise<boolean> {
  for (let folder = new URL('.', url); ; folder = new URL('..', folder)) {
    const { status, body } = await probe(new URL(`_autoindex/${name}`, folder));
    if (status === 200 && content.test(body)) return true;
    if (folder.pathname === '/') return false;
  }
}

const hasServerConf = (url: URL, probe: Probe): Promise<boolean> =>
  hasPageFile(url, 'snippet-version', /^\d+\.\d+\.\S+\n$/, probe);

async function folderExists({ origin, pathname }: URL, probe: Probe): Promise<boolean> {
  const url = new URL(origin + pathname);
  if (pathname === '/') return hasPageFile(url, '_header.html', /dirlight-entries/, probe);
  const { redirect } = await probe(new URL(origin + pathname.slice(0, -1)));
  return redirect?.pathname === pathname;
}

/** Without server.conf, listing.conf sends each folder to a location that does not exist. */
export async function explainNotFound({ url }: Answer, probe: Probe): Promise<Finding> {
  const checkRoot = 'Check the URL, and the "root" or "alias" of this location.';
  if (!url.pathname.endsWith('/') || (await hasServerConf(url, probe)))
    return fault('The server answers 404: it finds no such folder.', checkRoot);
  if (await folderExists(url, probe)) {
    return fault(
      'The folder exists, but its listing is 404: this server block does not include server.conf.',
      INCLUDE_SERVER,
    );
  }
  return fault(
    'The server answers 404: either this server block lacks server.conf, which listing.conf needs, or it finds no such folder.',
    `${INCLUDE_SERVER} Otherwise: ${checkRoot}`,
  );
}

/** server.conf gives nginx's own listing where it finds no header. */
export async function explainLostPage({ url }: Answer, probe: Probe): Promise<Finding | undefined> {
  if (!(await hasServerConf(url, probe))) return undefined;
  if (await hasPageFile(url, '_header.html', /dirlight-entries/, probe)) return undefined;
  return fault(
    'The header is missing: nginx cannot read /_autoindex/_header.html.',
    FIND_PAGE_FILES,
  );
}

const indexFileInTheWay = (name: string): Finding =>
  fault(
    `${name} is in the way: nginx serves it instead of the listing.`,
    'Remove that file, or add "set $autoindex_always_list on;" to this location.',
  );

/** Tells an index file from the page of an application, of a fallback, or of another site. */
export async function explainStrangePage(page: Answer, probe: Probe): Promise<Finding> {
  const title = /<title[^>]*>\s*([^<]{1,80})/i.exec(page.body)?.[1]?.trim();
  const what = `This is some other page${title ? `, "${title}"` : ''}`;
  const ask = (name: string): Promise<Answer> => probe(new URL(name, page.url), BROWSER);
  const isSame = ({ status, body }: Answer): boolean => status === 200 && body === page.body;

  const madeUp = await ask(`dirlight-doctor-${randomUUID()}`);
  if (madeUp.status !== 200) {
    for (const name of INDEX_FILES)
      if (isSame(await ask(name))) return indexFileInTheWay(`The folder's ${name}`);
  }
  const hasSnippets = await hasServerConf(page.url, probe);
  const elsewhere = hasSnippets
    ? ''
    : ' server.conf is not active here, so another server block or program may have this host and port.';
  if (madeUp.status === 200) {
    return fault(
      `${what}, and a made-up name gets a page too: a "try_files" fallback, a "return" or an application answers this URL.${elsewhere}`,
      `${PASS_COOKIE} Otherwise give the folder a location of its own. ${USE_SNIPPETS}`,
    );
  }
  // Only a file has both of these in nginx.
  if (hasSnippets && page.headers.etag && page.headers['last-modified'])
    return indexFileInTheWay('A file that "index" or "try_files" names');
  return fault(
    `${what}: no location with listing.conf answers this URL.${elsewhere}`,
    `${USE_SNIPPETS} "dirlight doctor --config NGINX.CONF" checks the rest.`,
  );
}
