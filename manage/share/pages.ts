// What a guest gets in place of the listing. They have the page's style, but no script.
import { readFileSync } from 'node:fs';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { PAGE_FILES } from '../../sidecar/package-paths.ts';
import { send } from '../http/exchange.ts';
import { ATTEMPTS } from './password.ts';

const FORM = `<form method="post" action="{action}"><p>
<input type="password" name="password" aria-label="Password" placeholder="Password" required autofocus>
<button class="button primary">Open</button>
</p></form>`;

const PAGES = {
  gone: [
    404,
    'This link does not work',
    '<p>It has expired or was revoked, or what it led to has been deleted, replaced or edited.</p>',
  ],
  password: [401, 'This link has a password', FORM],
  wrong: [401, 'This link has a password', `<p role="alert">That password is wrong.</p>${FORM}`],
  locked: [
    429,
    'Too many wrong passwords',
    `<p role="alert">Try again in ${ATTEMPTS.minutes} minutes.</p>`,
  ],
} as const;

let stylesheet: string | undefined;

/** `rest` is the request's path after the token, and `to` where the right password leads. */
export function sendPage(
  res: ServerResponse,
  name: keyof typeof PAGES,
  rest: string,
  { to = rest, headers }: { to?: string; headers?: OutgoingHttpHeaders } = {},
): void {
  stylesheet ??= /_autoindex\/assets\/[\w-]+\.css/.exec(
    readFileSync(join(PAGE_FILES, '_header.html'), 'utf8'),
  )?.[0];
  const [status, title, content] = PAGES[name];
  const top = `./${'../'.repeat(Math.max(rest.split('/').length - 2, 0))}`;
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="stylesheet" href="${top}${stylesheet}">
<main class="message">
<h1>${title}</h1>
${content.replace('{action}', `${top}?to=${encodeURIComponent(to)}`)}
</main>
</html>
`;
  send(res, status, 'text/html', page, headers);
}
