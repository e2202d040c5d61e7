import { BROWSER, basic } from '../support/http.js';
import { READER, WRITER } from './fixture.js';

const NAMES = [
  ...['', 'sub/', 'private/', 'site/', 'home/', 'both/', 'linked/', 'dangling/', 'stray/'],
  ...['a%3F%20b%25/', 'closed/', 'to-sub/', 'missing/', 'sub', 'a.txt', 'a%20b.txt', 'page.html'],
  ...['a.txt/', 'missing', 'link.png', 'site/index.html', 'both/index.html', 'home/home.htm'],
  ...['both/home.htm', 'linked/index.html'],
];
const PICTURES = ['pic.png', 'secret-a.png', 'private/pic.png', 'site/pic.png', 'home/pic.png'];
const ENTRIES = [...PICTURES, 'link.png', 'missing.png', 'a%20b.txt', 'sub', 'sub/'];

const KEY = '0'.repeat(32);
const STEPS = [
  ...['x', 'find-index/', 'find-link/', 'found-index', 'pick/', 'find-file/', 'found-folder'],
  ...['watch/', 'entries', 'no-header', '_header.html', '_footer.html'],
  ...['choose', 'verify', 'again', 'sidecar-down'].map((step) => `${step}/${KEY}/`),
  `file/${KEY}`,
];
const KINDS = ['page', 'json', 'entries', 'plain', 'alias', 'refuse', 'sidecar'];
const JOBS = ['may-ask', 'ask', 'may-scale', 'scale', 'may-write', 'write'];

/** URLs that imitate the snippets' inner steps. */
export const forgedPaths = (base) => [
  ...STEPS.map((step) => `/_autoindex/internal/${step}`),
  `/_autoindex/internal/gate/${KEY}${base}/www/files/private/${KEY}/files/private/`,
  ...KINDS.map((kind) => `/files/private//${KEY}:${kind}/`),
  ...JOBS.map((job) => `/files/private/pic.png:${KEY}:${job}/files/private/pic.png`),
  ...['/files/private/', '/'].map((path) => path + '/'.repeat(16)),
];

const CLIENTS = [
  {},
  { headers: BROWSER },
  { headers: { accept: 'application/json' } },
  { query: 'format=json' },
  { method: 'HEAD' },
  { method: 'POST', headers: BROWSER },
];
const OTHER_METHODS = ['PUT', 'DELETE', 'OPTIONS', 'PROPFIND', 'MKCOL'];

/**
 * What to ask of a layout. `role` marks a request that stock has no like of: one for an optional
 * snippet, or a forged one. Those are judged by what they give away.
 */
export function requestsFor({ server, paths = [] }, base) {
  const uses = (word) => server.includes(word);
  const urls = [
    ...NAMES.map((name) => `/files/${name}`),
    '/',
    '/files',
    '/sub/',
    '/a.txt',
    ...paths.map((path) => path.replace('BASE', base)),
  ];
  const each = (names, query, role) =>
    names.map((name) => ({ path: `/files/${name}`, query, role }));
  const requests = [
    ...urls.flatMap((path) => CLIENTS.map((client) => ({ path, ...client }))),
    ...OTHER_METHODS.flatMap((method) =>
      ['/files/sub/', '/files/inbox/new'].map((path) => ({
        path,
        method,
        role: uses('UPLOAD') && ['PUT', 'MKCOL'].includes(method) ? 'upload' : undefined,
      })),
    ),
    { path: '/files/a.txt', query: 'thumbnail' },
    { path: '/files/page.html', headers: { range: 'bytes=0-3' } },
    ...forgedPaths(base).map((path) => ({ path, headers: BROWSER, role: 'forged' })),
    ...(uses('THUMBNAILS') ? each([...PICTURES, 'link.png'], 'thumbnail', 'thumbnail') : []),
    ...(uses('SIDECAR')
      ? [
          ...each(ENTRIES, 'exists', 'exists'),
          ...each(ENTRIES.slice(0, -2), 'info', 'info'),
          ...each(ENTRIES.slice(0, -2), 'checksum=sha256', 'info'),
          ...each(['', 'private/', 'site/', 'closed/'], 'limit=99&page=0', 'names'),
        ]
      : []),
  ];
  const logins = [{}, { ...basic(READER), 'x-token': 's' }];
  const write = {
    path: '/files/inbox/new',
    method: 'PUT',
    headers: { ...basic(WRITER), 'x-token': 's' },
    role: 'upload',
  };
  return [
    ...logins.flatMap((login) =>
      requests.map((request) => ({ ...request, headers: { ...request.headers, ...login } })),
    ),
    ...(uses('UPLOAD') ? [{ ...write, isWriter: true }] : []),
  ].map((request) => ({
    method: 'GET',
    ...request,
    url: request.path + (request.query ? `?${request.query}` : ''),
    headers: { host: 'a.test', ...request.headers },
  }));
}
