// Checks that take further requests, once the page is known to be ours.

import { assetsNamedIn } from '../release/page.ts';
import { checkConfigScript } from './check-config-script.ts';
import { isOverlaid } from './check-page.ts';
import { checkRelease } from './check-release.ts';
import { checkWalks } from './check-walks.ts';
import { advice, FIND_PAGE_FILES, type Finding, fault } from './finding.ts';
import { type Answer, BROWSER, type Probe } from './probe.ts';

type Check = (page: Answer, probe: Probe) => Promise<Finding[]>;

/** Links to other hosts are not followed, so credentials stay with this one. */
const assetsOf = (page: Answer): URL[] =>
  [
    ...(page.body.split(/<noembed|<title>Index of /)[0] ?? '').matchAll(
      /(?:src|href)="([^"]*_autoindex\/[^"]+\.(?:js|css))"/g,
    ),
  ]
    .map(([, link = '']) => new URL(link, page.url))
    .filter(({ origin }) => origin === page.url.origin);

const featuresOf = ({ body }: Answer): string => /data-server="([^"]*)"/.exec(body)?.[1] ?? '';

const limitFault = ({ pathname }: URL, status: number): Finding =>
  fault(
    `A limit refuses the asset ${pathname} (status ${status}) within the few requests of a first visit.`,
    'Give "limit_req" the options "burst=20 nodelay", raise "limit_conn", or move them from the server block into the locations that need them.',
  );

async function checkFiles(urls: URL[], probe: Probe): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const url of new Map(urls.map((each) => [each.href, each])).values()) {
    const { status, type, bytes } = await probe(url, BROWSER);
    if (status === 429 || status === 503) return [...findings, limitFault(url, status)];
    const wanted = url.pathname.endsWith('.css') ? 'css' : 'javascript';
    if (status === 404 && url.pathname.endsWith('-config.js')) {
      findings.push(
        advice(`Each page logs a 404 for ${url.pathname}.`, 'Create that file, even empty.'),
      );
    } else if (status === 401 || status === 403) {
      findings.push(
        fault(
          `The asset ${url.pathname} is refused (status ${status}), though the listing is not.`,
          'Move "auth_basic" or "deny" from the server block into the locations that need it, and let nginx read _autoindex/.',
        ),
      );
    } else if (status !== 200) {
      findings.push(
        fault(
          `The asset ${url.pathname} is not found (status ${status}).`,
          `${FIND_PAGE_FILES} If another location catches it, add "location ^~ /_autoindex/ {}" or include server.conf.`,
        ),
      );
    } else if (!type.includes(wanted)) {
      findings.push(
        fault(
          `The asset ${url.pathname} has the wrong MIME type, ${type || 'none'}, and browsers refuse it.`,
          'Add "include mime.types;" to the http block.',
        ),
      );
    } else if (bytes && url.pathname.endsWith('-config.js')) {
      const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
      findings.push(...checkConfigScript(url.pathname, bytes, charset));
    }
  }
  return findings;
}

const checkAssets: Check = (page, probe) => checkFiles(assetsOf(page), probe);

const checkVersions: Check = async (page, probe) => {
  const [base] = /.*\/_autoindex\//.exec(assetsOf(page)[0]?.href ?? '') ?? [];
  return base ? checkRelease(new URL(base), '_header.html', page.body, probe) : [];
};

const checkCompression: Check = async (page) => {
  if (page.headers['content-encoding'] || featuresOf(page).startsWith('node')) return [];
  const types = featuresOf(page) || isOverlaid(page) ? '' : ' and "gzip_types application/json;"';
  return [
    advice(
      'The listing is sent without compression, which would make it about six times smaller.',
      `Add "gzip on;"${types} to the server block; behind a proxy, "gzip_proxied any;" too.`,
    ),
  ];
};

const checkSidecar: Check = async (page, probe) => {
  if (!featuresOf(page).includes('sidecar')) return [];
  const { status, body } = await probe(new URL('?limit=1', page.url));
  if (status === 200 && body.startsWith('{"files":')) return checkWalks(page, probe);
  if (status >= 500) {
    return [
      fault(
        'The sidecar is down: nginx lists folders alone, and large ones slowly.',
        'Start "dirlight sidecar DIR" at the address in "set $autoindex_sidecar" (127.0.0.1:8081 unless set).',
      ),
    ];
  }
  return [
    fault(
      `The sidecar does not find this folder (status ${status}).`,
      'Give "dirlight sidecar" the folder that "root" names, or that of "alias" with --prefix /LOCATION/. If the root or the alias varies by request, each folder needs a sidecar of its own.',
    ),
  ];
};

/** Asks for a folder without its slash: the page's own if nginx redirects that, and one inside. */
const checkRedirect: Check = async (page, probe) => {
  const [, named, linked] =
    /"name":"([\w.-]+)", ?"type":"directory"|^<a href="([\w.-]+)\/">/m.exec(page.body) ?? [];
  const inner = named ?? linked;
  const paths = [page.url.pathname.slice(0, -1), inner && page.url.pathname + inner];
  for (const path of paths.filter((each) => each)) {
    const url = new URL(page.url.origin + path);
    const finding = innerRedirect(await probe(url));
    if (finding) return [finding];
  }
  return [];
};

/** A redirect that only adds the slash, but also changes host, port or scheme. */
export function innerRedirect({ url, redirect: target }: Answer): Finding | undefined {
  if (!target || target.origin === url.origin || target.pathname !== `${url.pathname}/`)
    return undefined;
  return fault(
    `${url.pathname} redirects to ${target.origin}, an inner port or host, instead of ${url.origin}.`,
    'Add "absolute_redirect off;" to the server block.',
  );
}

/** Asks for a text file of the folder, if it has one. */
const checkCharset: Check = async (page, probe) => {
  const name = /(?:"name":|href=)"([\w.-]+\.txt)"/.exec(page.body)?.[1];
  if (!name) return [];
  const { status, type } = await probe(new URL(name, page.url), { range: 'bytes=0-0' });
  if (status >= 300 || type !== 'text/plain') return [];
  return [
    advice(
      `${name} is sent without a charset, so a click on a UTF-8 text file shows it garbled.`,
      'Add "charset utf-8;" to the server block.',
    ),
  ];
};

/** The overlay's script names the rest of the page. */
export const checkOverlay: Check = async (page, probe) => {
  const [script] = assetsOf(page);
  if (!script) return [];
  const answer = await probe(script, BROWSER);
  const ofScript = await checkFiles([script], async () => answer);
  if (ofScript.length) return ofScript;
  const names = [
    '_autoindex-config.js',
    ...assetsNamedIn(answer.body).map((name) => `assets/${name}`),
  ];
  const findings = await checkFiles(
    names.map((name) => new URL(name, script)),
    probe,
  );
  findings.push(...(await checkRelease(new URL('.', script), 'overlay.js', answer.body, probe)));
  for (const check of [checkRedirect, checkCompression, checkCharset])
    findings.push(...(await check(page, probe)));
  return findings;
};

export const SITE_CHECKS = [
  checkAssets,
  checkVersions,
  checkSidecar,
  checkRedirect,
  checkCompression,
  checkCharset,
];
