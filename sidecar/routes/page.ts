// The Dirlight page, for a server without nginx.

import { readFileSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { join } from 'node:path';
import { escapeHtml } from '../formats/escape-html.ts';
import { toJson } from '../formats/json.ts';
import { PAGE_FILES } from '../package-paths.ts';
import type { Refusal } from '../refusal.ts';
import { type Body, text } from '../request/answer.ts';
import { type Exchange, folderLink } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import { hasSearchIndex } from './search-index.ts';
import { readWindow } from './window.ts';

const HTML = 'text/html; charset=utf-8';
const TO_PLAIN_LISTING = '<meta http-equiv="refresh" content="0; url=?format=plain">';
const TO_FEED = '<link rel="alternate" type="application/atom+xml" href="?format=atom">';

const parts = new Map<string, string>();

function part(name: '_header.html' | '_footer.html'): string {
  const content = parts.get(name) ?? readFileSync(join(PAGE_FILES, name), 'utf8');
  parts.set(name, content);
  return content;
}

/** Relative links hold under any mount path, and behind a proxy that strips one. */
function rootLink(exchange: Exchange): string {
  const { path } = exchange;
  const levels = Math.max(path.split('/').length - 2, 0);
  return escapeHtml(path === '/' ? folderLink(exchange) : `./${'../'.repeat(levels)}`);
}

const headerFor = (exchange: Exchange): string =>
  part('_header.html').replaceAll('="/_autoindex/', () => `="${rootLink(exchange)}_autoindex/`);

export async function page(exchange: Exchange, target: Target): Promise<Body> {
  const data = toJson(await readWindow(exchange, target));
  const { settings } = exchange;
  const offers = [(await hasSearchIndex(settings)) && 'index', ...(settings.words ?? [])];
  const words = ['node sidecar', ...offers].filter(Boolean).join(' ');
  const header = headerFor(exchange)
    .replace('data-server=""', `data-server="${words}"`)
    .replace('<noscript>', `${TO_FEED}<noscript>${TO_PLAIN_LISTING}`);
  return text(HTML, header + data + part('_footer.html'));
}

/** It has the page's style and theme, but does not start it. */
export function errorPage(exchange: Exchange, { status, message }: Refusal): Body {
  const title = `${status} ${STATUS_CODES[status] ?? 'Error'}`;
  const [head = ''] = headerFor(exchange)
    .replace(/<title>.*<\/title>/, `<title>${title}</title>`)
    .split('<body>');
  const wayOut = `<p><a class="button" href="${rootLink(exchange)}">Go to the top folder</a></p>`;
  return text(
    HTML,
    `${head}<body>
<main class="message">
<h1>${title}</h1>
<p>${escapeHtml(message)}</p>
${exchange.path === '/' ? '' : wayOut}
</main>
</body>
</html>
`,
  );
}
