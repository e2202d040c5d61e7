// The two locations of the handler for managing files: one for writers, and one for share links.
import { CommandError } from '../../errors.ts';
import { nginxPath, nginxWord } from '../../nginx/quote.ts';
import { inForce, type Node, switchedOn } from '../../nginx/tree.ts';
import { cite } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { passageAt } from '../../zones/passage.ts';
import { followRules } from '../../zones/rewrite-phase.ts';
import { blockLines, type Read } from '../edits.ts';
import { type Line, markLine } from './marks.ts';
import { handlerUriOf, socketOf } from './names.ts';

export const LOGIN = ['auth_basic', 'auth_basic_user_file'];
const ADDRESSES = ['allow', 'deny'];
export const ACCESS = [...LOGIN, ...ADDRESSES, 'satisfy'];

export const byHand = (uri: string, reason: string): CommandError =>
  new CommandError(
    `setup cannot make ${uri} writable, because ${reason}. Nothing was changed. "Managing files" in the manual shows how to do it by hand.`,
  );

export const hasLogin = ({ server, uri }: View): boolean =>
  passageAt(server, uri).guards.some(({ name }) => name === 'auth_basic');

const line = (name: string, ...args: string[]): Line => ({ name, args });

export const loginBy = (passwords: string): Line[] => [
  line('auth_basic', 'Writers'),
  line('auth_basic_user_file', passwords),
];

/** A rule of the folder that setup cannot repeat for the handler. */
export function otherRuleOf({ server, uri }: View): Node | undefined {
  const { guards, doubts, refusal } = passageAt(server, uri);
  // The server's own `if`, such as a redirect to HTTPS, applies to the handler as well.
  const shared = followRules(server, handlerUriOf(uri)).guards;
  return [...doubts, ...guards.filter((rule) => !shared.includes(rule)), refusal].find(
    (rule) => rule && (doubts.includes(rule) || !ACCESS.includes(rule.name)),
  );
}

/**
 * Whoever reaches the handler can read the folder, so it repeats the folder's rules, or else refuses everyone.
 * `fallback` is the login if the folder has none.
 */
export function accessFor(view: View, fallback: Line[]): { writers: Line[]; guests: Line[] } {
  const { server, uri } = view;
  const { block, guards } = passageAt(server, uri);
  const copies = (names: string[]): Line[] => guards.filter(({ name }) => names.includes(name));
  const isAny = (scope: Node): boolean => inForce(scope, 'satisfy')[0]?.args[0] === 'any';
  const login = copies(LOGIN);
  // With "satisfy any", the password alone opens the folder.
  const limits = isAny(block) && login.length ? [] : copies(ADDRESSES);
  const addresses = otherRuleOf(view) ? [line('deny', 'all')] : limits;
  const inherited = inForce(server, ...ADDRESSES).length ? [line('allow', 'all')] : [];
  const both = [
    ...(isAny(server) ? [line('satisfy', 'all')] : []),
    ...(addresses.length ? addresses : inherited),
  ];
  return {
    writers: [...(login.length ? login : fallback), ...both],
    guests: [...(switchedOn(server, 'auth_basic') ? [line('auth_basic', 'off')] : []), ...both],
  };
}

export const spell = ({ name, args }: Line): string =>
  `${[name, ...args.map(nginxWord)].join(' ')};`;

export const accessLines = (rules: Line[]): string[] => [
  ...rules.map(spell),
  markLine('rules', rules),
];

/** `passwords` is the file for a folder that has no login of its own. */
export function handlerLocations(
  read: Read,
  view: View,
  service: string,
  passwords: string,
): string[] {
  const [{ server }, uri] = [view, handlerUriOf(view.uri)];
  const other = otherRuleOf(view);
  if (other) throw byHand(view.uri, `it cannot repeat ${cite(other)} for the handler`);
  const { writers, guests } = accessFor(view, loginBy(passwords));
  const proxy = [
    ...['proxy_cache', 'proxy_intercept_errors']
      .filter((name) => switchedOn(server, name))
      .map((name) => `${name} off;`),
    'client_max_body_size 64m;',
    'proxy_http_version 1.1;',
    'proxy_request_buffering off;',
    'proxy_set_header Host $http_host;',
    'proxy_set_header X-Forwarded-Proto $scheme;',
    `proxy_pass ${nginxPath(`http://unix:${socketOf(service)}`)};`,
  ];
  return [
    ...blockLines(read, server, `location ^~ ${uri}`, [
      ...accessLines(writers),
      'proxy_set_header X-Dirlight-User $remote_user;',
      ...proxy,
    ]),
    // A share link needs no login. Its token is in the URL, so nothing is logged.
    ...blockLines(read, server, `location ^~ ${uri}s/`, [
      ...accessLines(guests),
      'access_log off;',
      'error_log /dev/null;',
      'proxy_set_header X-Dirlight-User "";',
      ...proxy,
    ]),
  ];
}
