// Layouts whose access rules depend on the file, with thumbnails.conf and sidecar.conf. layouts.js
// explains the keys. Two locations are twins if both include these snippets and match one URL.
import { AUTH, FRONT, listed } from './layout-parts.js';

const READING = 'THUMBNAILS; SIDECAR;';
const BY_REALM = 'auth_basic $realm; auth_basic_user_file READERS;';
const realmOf = (variable, lines = '~/private/ Staff; default off;') =>
  `map ${variable} $realm { ${lines} }`;
const VOLATILE = realmOf('$uri', 'volatile; ~/private/ Staff; default off;');
const EARLY_READER = 'if ($uri = /x) { return 404; } SERVER;';
const FROM_ROOT = 'index index.html; disable_symlinks on from=$document_root;';
/** The outer location takes the first step of the inner one's thumbnails and sidecar queries. */
const twins = (rules) =>
  listed('', `${READING} location ~ /private/ { ${rules} LIST; ${READING} }`);
const FALSE_URI = /depends on the file's URI or path/;

export const FILE_ACCESS = {
  ...Object.fromEntries(
    ['$uri', '$document_uri', '$request_filename'].map((variable) => [
      `a realm from ${variable} in the inner of two twins`,
      { http: realmOf(variable), server: twins(BY_REALM), fault: FALSE_URI },
    ]),
  ),
  'a realm from $document_root in the inner of two twins': {
    http: realmOf('$document_root', '~www Staff; default off;'),
    server: twins(BY_REALM),
    fault: FALSE_URI,
  },
  'a realm from the URI and an auth_request that passes all, in the inner of two twins': {
    http: realmOf('$uri'),
    server: `location = /yes { return 204; } ${twins(`${BY_REALM} auth_request /yes;`)}`,
    fault: FALSE_URI,
  },
  'a realm from the URI in the inner of two twins, hidden by a rule above server.conf': {
    http: realmOf('$uri'),
    server: EARLY_READER + twins(BY_REALM),
    fault: FALSE_URI,
  },
  'a realm from the URI, and a twin above the include that lifts it for subfolders': {
    http: realmOf('$uri', '~secret Staff; default off;'),
    server: listed(
      `${BY_REALM} location ~ ^/files/[^/]+/. { auth_basic off; LIST; ${READING} }`,
      READING,
    ),
    fault: FALSE_URI,
  },
  'a realm from the URI that both twins have': {
    http: realmOf('$uri'),
    server: listed(BY_REALM, `${READING} location ~ /private/ { LIST; ${READING} }`),
  },
  'auth_request with an error page in the inner of two twins': {
    server: AUTH + twins('auth_request /check; error_page 401 /a.txt;'),
  },
  'a volatile realm under satisfy any': {
    http: VOLATILE,
    server: listed(`satisfy any; ${BY_REALM}`, READING),
    fault: FALSE_URI,
  },
  'a volatile realm that is off where all are denied': {
    http: realmOf('$uri', 'volatile; ~/private/ off; default Staff;'),
    server: listed(`satisfy any; deny all; ${BY_REALM}`, READING),
    fault: FALSE_URI,
  },
  'a password file in $document_root': {
    server: listed('auth_basic Staff; auth_basic_user_file $document_root/../readers;', READING),
    fault: FALSE_URI,
  },
  'the same through a map': {
    http: 'map $uri $users { default $document_root/../readers; }',
    server: listed('auth_basic Staff; auth_basic_user_file $users;', READING),
  },
  'a password file from a numbered capture, behind a front controller': {
    server: `${FRONT} location ~ ^/(files)/ { auth_basic Staff; auth_basic_user_file BASE/www/$1/../../readers; LIST; ${READING} }`,
  },
  'auth_request, where the server refuses other URIs': {
    server: `if ($uri !~ ^/(?:files/|_autoindex/(?!internal)|check)) { return 404; } ${AUTH} ${listed('auth_request /check;', READING)}`,
  },
  'uploads in a location with captures, where the server refuses other URIs': {
    server: `if ($uri !~ ^/(?:files|_autoindex)/) { return 404; } location ~ ^/(files)/ { LIST; UPLOAD; }`,
  },
  'later readers of the URI and the root, in a prefix location': {
    http: realmOf('$uri'),
    server: EARLY_READER + listed(FROM_ROOT + BY_REALM, READING),
  },
  'a reader of the URI above server.conf, and a regex location': {
    server: `${EARLY_READER} location ~ ^/files/ { LIST; ${READING} }`,
    fault: /Move the include of server\.conf/,
  },
  'a later reader of the root, after a regex rule': {
    server: listed(`if ($uri ~ ~$) { return 404; } ${FROM_ROOT}`, READING),
    fault: /Write out the folder/,
  },
  'a root with variables, and auth_request in a regex location': {
    server: `root BASE/sites/$host; ${AUTH} location ~ ^/files/ { auth_request /check; LIST; THUMBNAILS; }`,
  },
  'a refusal whose named error page leads to a nested folder': {
    server: `${AUTH} location @e { rewrite ^ /files/sub/ last; } ${listed(
      '',
      `location /files/sub/ {} location /files/private/ { auth_request /check; error_page 401 = @e; LIST; ${READING} }`,
    )}`,
    fault: /error_page 401 = @e.*403/,
  },
};
