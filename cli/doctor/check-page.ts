// What the folder's own answer tells.
import { FIND_PAGE_FILES, type Finding, fault, USE_SNIPPETS } from './finding.ts';
import type { Answer } from './probe.ts';

const FORBIDDEN = fault(
  'The server answers 403 Forbidden: the listing is not switched on here, a rule denies this client, or nginx cannot read the folder or the password file.',
  'Put "include .../nginx/listing.conf;" in this location, check its allow, deny and auth_basic_user_file lines, and run "chmod o+rx" on the folder and those above it.',
);

export const PASS_COOKIE =
  'If that is a login page, log in with a browser, and pass its cookie with --header "Cookie: NAME=VALUE".';

export const redirectFault = (target: string): Finding =>
  fault(`The server redirects to ${target}.`, `${PASS_COOKIE} Otherwise check that URL.`);

export function checkStatus({ status, headers }: Answer): Finding | undefined {
  if (status === 200) return undefined;
  if (status === 403) return FORBIDDEN;
  if (status === 401)
    return fault(
      'The server answers 401: a password is missing or wrong.',
      'Pass --user NAME:PASSWORD.',
    );
  if (headers.location?.[0]) return redirectFault(headers.location[0]);
  return fault(`The server answers with status ${status}.`, "nginx's error log names the cause.");
}

export const isDirlightPage = ({ body }: Answer): boolean =>
  body.includes('<noembed id="dirlight-entries">');

export const isOverlaid = ({ body }: Answer): boolean =>
  /<script src="[^"]*\/overlay\.js"/.test(body);

/** Why an answer is not our page, where it is a listing of some kind. */
export function explainOtherListing({ body, type }: Answer): Finding | undefined {
  if (/^\s*\[/.test(body)) {
    return fault(
      `Visitors see raw JSON (${type}): nothing wraps it in the page.`,
      `${USE_SNIPPETS} In the classic recipe, check "addition_types application/json;" and "add_before_body /_autoindex/_header.html;".`,
    );
  }
  if (body.includes('id="autoindex-listing"'))
    return fault('The header is still that of AutoIndex Plus.', FIND_PAGE_FILES);
  if (/\[\r\n(?:\{ "name":|\])/.test(body) || body.includes('</noembed>')) {
    return fault(
      'The header is missing: nginx cannot read /_autoindex/_header.html.',
      FIND_PAGE_FILES,
    );
  }
  if (/<title>Index of .*<hr><pre><a href="\.\.\/">/s.test(body)) {
    return fault(
      "This is nginx's plain listing: listing.conf is not in the location that serves this folder.",
      `${USE_SNIPPETS} "dirlight doctor --config NGINX.CONF" tells where the overlay is needed instead.`,
    );
  }
  return undefined;
}

export function checkTypes({ headers, type }: Answer): Finding[] {
  const types = headers['content-type'] ?? [];
  if (types.length > 1) {
    return [
      fault(
        `There are two Content-Type headers (${types.join(' and ')}). A proxy in front may keep the wrong one and show source text.`,
        `Remove "add_header Content-Type", or the include of classic.conf that holds it. ${USE_SNIPPETS}`,
      ),
    ];
  }
  if (type.startsWith('text/html')) return [];
  return [
    fault(`The page is sent as ${type}, so visitors see raw JSON and source text.`, USE_SNIPPETS),
  ];
}

export function checkWrapping({ body }: Answer): Finding[] {
  const inside = body.slice(body.indexOf('<noembed id="dirlight-entries">'));
  if (/^[^>]*>\s*</.test(inside))
    return [fault('The page has an error in place of its listing.', FORBIDDEN.fix)];
  if (inside.includes('</noembed>')) return [];
  return [
    fault(
      'The footer is missing: nginx does not add /_autoindex/_footer.html.',
      `${FIND_PAGE_FILES} The classic recipe needs "add_after_body /_autoindex/_footer.html;".`,
    ),
  ];
}
