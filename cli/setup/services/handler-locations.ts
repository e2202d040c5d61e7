// The two locations of the handler for managing files: one for writers, and one for share links.
import { CommandError } from '../../errors.ts';
import { nginxPath } from '../../nginx/quote.ts';
import { inForce, switchedOn } from '../../nginx/tree.ts';
import { cite } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { passageAt } from '../../zones/passage.ts';
import { blockLines, type Read, sourceOf } from '../edits.ts';
import { socketOf, wordsOf } from './names.ts';

const LOGIN = ['auth_basic', 'auth_basic_user_file'];
const ADDRESSES = ['allow', 'deny'];

export const byHand = (uri: string, reason: string): CommandError =>
  new CommandError(
    `setup cannot make ${uri} writable, because ${reason}. Nothing was changed. "Managing files" in the manual shows how to do it by hand.`,
  );

/** One name, since the handler would take a folder such as `uploads/` for the start of a route. */
export const handlerUriOf = (uri: string): string => `/${wordsOf(uri) || 'dirlight'}-manage/`;

export const hasLogin = ({ server, uri }: View): boolean =>
  passageAt(server, uri).guards.some(({ name }) => name === 'auth_basic');

/** Whoever reaches the handler can read the folder, so its locations repeat the folder's rules. */
function rulesOf(read: Read, { server, uri }: View, passwords: string) {
  const { block, guards, doubts } = passageAt(server, uri);
  const other = doubts[0] ?? guards.find(({ name }) => ![...LOGIN, ...ADDRESSES].includes(name));
  if (other) throw byHand(uri, `it cannot repeat ${cite(other)} for the handler`);
  const copies = (names: string[]): string[] =>
    guards.filter(({ name }) => names.includes(name)).map((rule) => sourceOf(read, rule));
  const isAny = (scope = block): boolean => inForce(scope, 'satisfy')[0]?.args[0] === 'any';
  const login = copies(LOGIN);
  // With "satisfy any", the password alone opens the folder.
  const addresses = isAny() && login.length ? [] : copies(ADDRESSES);
  const ofServer = inForce(server, ...ADDRESSES).length ? ['allow all;'] : [];
  return {
    login: login.length
      ? login
      : ['auth_basic "Writers";', `auth_basic_user_file ${nginxPath(passwords)};`],
    both: [
      ...(isAny(server) ? ['satisfy all;'] : []),
      ...(addresses.length ? addresses : ofServer),
      ...['proxy_cache', 'proxy_intercept_errors']
        .filter((name) => switchedOn(server, name))
        .map((name) => `${name} off;`),
    ],
  };
}

/** `passwords` is the file for a folder that has no login of its own. */
export function handlerLocations(
  read: Read,
  view: View,
  { service, uri, passwords }: { service: string; uri: string; passwords: string },
): string[] {
  const { server } = view;
  const { login, both } = rulesOf(read, view, passwords);
  const proxy = [
    'client_max_body_size 64m;',
    'proxy_http_version 1.1;',
    'proxy_request_buffering off;',
    'proxy_set_header Host $http_host;',
    'proxy_set_header X-Forwarded-Proto $scheme;',
    `proxy_pass ${nginxPath(`http://unix:${socketOf(service)}`)};`,
  ];
  return [
    ...blockLines(read, server, `location ^~ ${uri}`, [
      ...login,
      ...both,
      'proxy_set_header X-Dirlight-User $remote_user;',
      ...proxy,
    ]),
    // A share link needs no login. Its token is in the URL, so nothing is logged.
    ...blockLines(read, server, `location ^~ ${uri}s/`, [
      ...(switchedOn(server, 'auth_basic') ? ['auth_basic off;'] : []),
      ...both,
      'access_log off;',
      'error_log /dev/null;',
      'proxy_set_header X-Dirlight-User "";',
      ...proxy,
    ]),
  ];
}
