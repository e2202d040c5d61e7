// Layouts put together from parts. The same seed gives the same layouts.
import fc from 'fast-check';

const oneOf = (...choices) => fc.constantFrom(...choices);
/** One of the choices in every `rarity` layouts, and else nothing. */
const sometimes = (rarity, ...choices) =>
  fc.oneof({ weight: rarity - 1, arbitrary: oneOf('') }, oneOf(...choices));
const inOrder = (...parts) => fc.tuple(...parts).map((texts) => texts.filter(Boolean).join('\n'));

const HTTP = `map $uri $realm { ~^/files/(?:secret-|private/) Staff; default off; }
  map $uri $fresh { volatile; /files/secret-a.png Staff; /files/private/pic.png Staff; default off; }
  map $http_x_token $base { s data; default www; }`;

const ACCESS = [
  'PASSWORD;',
  'deny all;',
  'allow 127.0.0.1; deny all;',
  'satisfy any; deny all; PASSWORD;',
  'auth_request /check;',
  'auth_basic $realm; auth_basic_user_file READERS;',
  'satisfy any; auth_basic $fresh; auth_basic_user_file READERS;',
];
const GUARDS = [
  'if ($http_x_token != s) { return 403; }',
  'if ($uri ~ ^/files/private/) { return 404; }',
  'if ($request_method = POST) { return 405; }',
  'if (-f $request_filename) { set $found 1; }',
  'if (-f $document_root/down) { return 503; }',
];
const ERROR_PAGES = [
  'error_page 403 404 /a.txt;',
  'error_page 401 403 404 = @app;',
  'error_page 403 =200 /files/site/;',
  'error_page 404 /files/sub/;',
];
const INDEXES = ['index home.htm;', 'index home.htm index.html;', 'index index.html home.htm;'];
const RESPONSE = [
  'add_header X-A a;',
  'add_header X-B $uri always;',
  'access_log LOG marked;',
  'expires 1h;',
  'charset utf-8;',
  'autoindex_exact_size off;',
  'server_tokens off;',
];

const SERVER = inOrder(
  sometimes(
    4,
    'server_name ~^(www\\.)?(.+)$; root BASE/sites/$2;',
    'server_name ~^(?<site>.+)$; root BASE/sites/$site;',
    'root BASE/sites/$host;',
  ),
  sometimes(12, 'rewrite ^/old/(.*) /files/$1 last; SERVER;', 'set $early 1; SERVER;'),
  sometimes(6, ...ACCESS),
  sometimes(4, ...GUARDS),
  sometimes(
    4,
    'rewrite ^/old/(.*) /files/$1;',
    'if (!-e $request_filename) { rewrite ^ /app last; }',
    'if ($uri !~ ^/(?:files|_autoindex)/) { return 404; }',
    'if ($uri !~ ^/files/) { return 404; }',
    'merge_slashes off; rewrite ^(.*)//+(.*)$ $1/$2 permanent;',
  ),
  sometimes(5, ...ERROR_PAGES),
  sometimes(5, ...INDEXES),
  sometimes(3, ...RESPONSE),
  sometimes(8, 'disable_symlinks on;', 'mirror /check;', 'autoindex on;'),
);

/** How the listed location starts, and the folder and prefix of a sidecar that fits it. */
const PLACES = [
  ['location / {', ['www']],
  ['location /files/ {', ['www']],
  ['location /files/ { root BASE/data;', ['data']],
  ['location /files/ { alias BASE/data/;', ['data', '/files/']],
  ['location /files { alias BASE/data;', ['data', '/files/']],
  ['location ^~ /files/ {', ['www']],
  ['location /files/ { root BASE/$base;'],
  ['location ~ ^/files/ {', ['www']],
  ['location ~ ^/files(?<rest>/.*)$ { alias BASE/data$rest;', ['data', '/files/']],
  ['location ~ ^/files/(.*)$ { alias BASE/data/$1;', ['data', '/files/']],
  ['location ~ ^/files/[^/]+/$ { root BASE/data;'],
];

const REWRITES = [
  'rewrite ^/files/sub/(.*) /files/private/$1 last;',
  'rewrite ^/files/(.*) /pub/files/$1 break;',
  'if ($http_x_token) { add_header X-If yes; }',
  'if ($http_x_token) { root BASE/data; }',
  'set $mine location;',
];

const BEFORE = inOrder(
  sometimes(3, ...ACCESS),
  sometimes(4, ...GUARDS),
  sometimes(8, ...REWRITES),
  sometimes(
    4,
    'try_files $uri $uri/ =404;',
    'try_files $uri $uri/ @app;',
    'try_files $uri $uri/ /a.txt;',
    'try_files /pub$uri /pub$uri/ =404;',
  ),
  sometimes(8, ...INDEXES),
  sometimes(6, ...ERROR_PAGES),
  sometimes(3, ...RESPONSE),
  sometimes(8, 'limit_except GET { deny all; }', 'limit_except PUT POST { PASSWORD; }'),
  sometimes(8, 'disable_symlinks on;', 'disable_symlinks off;'),
  sometimes(10, 'location ~ /\\. { deny all; }', 'location ~ /private/ { PASSWORD; }'),
);

const NESTED = fc
  .tuple(
    oneOf('/files/private/', '/files/private/', '^~ /files/private/', '~ /private/'),
    inOrder(
      sometimes(2, ...ACCESS),
      sometimes(5, 'autoindex off;', 'root BASE/data;', 'index home.htm;', 'proxy_pass APP;'),
      sometimes(5, ...RESPONSE),
    ),
    sometimes(2, 'LIST;', 'LIST; THUMBNAILS;'),
  )
  .map(([match, body, list]) => `location ${match} {\n${body}\n${list}\n}`);

const AFTER = inOrder(
  sometimes(8, ...GUARDS),
  sometimes(12, ...REWRITES),
  sometimes(16, ...INDEXES),
  fc.oneof(oneOf(''), NESTED),
);

const NEIGHBOURS = inOrder(
  sometimes(3, 'location / { proxy_pass APP; }', 'location / { PASSWORD; proxy_pass APP; }'),
  sometimes(
    5,
    'location /pub/ { internal; LIST; }',
    'location /pub/ { PASSWORD; proxy_pass APP; }',
  ),
  sometimes(10, 'location ~ ^/files/private/ { PASSWORD; LIST; THUMBNAILS; }'),
  sometimes(6, 'location ~ \\.htm$ { proxy_pass APP; }', 'location ~ /\\. { deny all; }'),
  oneOf(`location = /check { internal; proxy_pass APP; }
    location = /app { proxy_pass APP; }
    location @app { proxy_pass APP; }`),
);

const LAYOUT = fc
  .record({
    server: SERVER,
    place: oneOf(...PLACES),
    before: BEFORE,
    options: inOrder(...['THUMBNAILS;', 'SIDECAR;', 'UPLOAD;'].map((word) => sometimes(4, word))),
    after: AFTER,
    neighbours: NEIGHBOURS,
  })
  .map(({ server, place: [opening, sidecar], before, options, after, neighbours }) => {
    let http = HTTP;
    // A sidecar serves one folder, so it fits no root that varies by request.
    const fits = sidecar && !/sites|\{ root BASE\/data; \}/.test(server + before + after);
    // A map's regex clears numbered captures, so that stock itself serves another folder.
    if (/\$[12];/.test(server + opening)) http = http.replace(/~\S+/, '/files/secret-a.png');
    const snippets = fits ? options : options.replace('SIDECAR;', '');
    return {
      http,
      server: [server, opening, before, 'LIST;', snippets, after, '}', neighbours].join('\n'),
      paths: [
        '/old/',
        '/old/private/',
        '/old/site/',
        '/pub/files/',
        ...['linked', 'site', 'both'].map((name) => `/pub/files/${name}/index.html`),
      ],
      sidecar,
    };
  });

export const generateLayouts = (seed, count) =>
  fc.sample(fc.noBias(LAYOUT), { seed, numRuns: count });
