// Layouts that operators write. `fault` and `overlayFault` are what doctor must say of listing.conf
// and of the overlay. Without one, that variant equals stock. `plain` means that no page is shown.
import { FILE_ACCESS } from './file-access-layouts.js';
import { ALL, APP, AUTH, FRONT, listed, REMAP } from './layout-parts.js';

export const LAYOUTS = {
  "the README's": { server: 'charset utf-8; location / { LIST; }' },
  'every snippet': { server: `location / { LIST; ${ALL} }` },
  'every snippet under an alias': {
    server: listed('alias BASE/data/;', ALL),
    sidecar: ['data', '/files/'],
  },
  'an alias without slashes': { server: 'location /files { alias BASE/data; LIST; }' },
  'try_files in ^~': { server: 'location ^~ /files/ { try_files $uri $uri/ =404; LIST; }' },
  'an alias with named captures': {
    server: 'location ~ ^/files(?<rest>/.*)$ { alias BASE/data$rest; LIST; }',
  },
  'an alias with numbered captures': {
    server: 'location ~ ^/files/(.*)$ { alias BASE/data/$1; LIST; }',
  },

  'a password, error pages and logs': {
    server: `${listed('PASSWORD; error_page 401 403 404 /a.txt; access_log LOG marked; add_header X-A a always;', ALL)}`,
  },
  "the server's password, rules and mirror": {
    server: `PASSWORD; allow 127.0.0.1; deny all; mirror /check; ${AUTH} ${listed('', ALL)}`,
  },
  "the server's rules, lifted": {
    server: `PASSWORD; deny all; ${listed('allow all; auth_basic off;', ALL)}`,
    fault: /cannot load/,
    overlayFault: /cannot load/,
  },
  'auth_request in the server': {
    server: `auth_request /check; auth_request_set $who $upstream_http_x_user; add_header X-Who $who; ${AUTH} ${listed('', ALL)}`,
  },
  'auth_request in the location': { server: `${AUTH} ${listed('auth_request /check;', ALL)}` },
  'auth_request, and a test of the file in the server': {
    server: `if (-f $request_filename) { set $a 1; } ${AUTH} ${listed('auth_request /check;', 'location /files/sub/ {}')}`,
  },
  'a root behind a link, with disable_symlinks below it': {
    server: listed('root BASE/current; disable_symlinks on from=$document_root;'),
  },
  'a regex server_name and a front controller': {
    server: `server_name ~^(?<site>.+)$; root BASE/sites/$site; ${FRONT} ${listed()}`,
  },
  'satisfy any': { server: `satisfy any; deny all; PASSWORD; ${listed('', ALL)}` },
  'nested rules': {
    server: listed(
      '',
      `${ALL} location /files/private/ { PASSWORD; } location /files/sub/ { autoindex off; }`,
    ),
  },
  'a nested root': { server: listed('', 'location /files/sub/ { root BASE/data; }') },
  'a nested ^~': {
    server: `add_header X-A $uri always; ${listed('', 'location ^~ /files/sub/ { autoindex off; } location ^~ /files/closed/ {}')}`,
  },
  'a closed nested location with its own error page and index': {
    server: listed(
      '',
      'location /files/sub/ { autoindex off; error_page 403 /a.txt; index index.html; }',
    ),
  },
  'the root of the file system': {
    server: `rewrite ^/files/(.*) BASE/www/files/$1; location BASE/www/files/ { root /; LIST; THUMBNAILS; UPLOAD; }`,
  },
  'the root of the file system, in a nested location': {
    server: 'location / { LIST; location BASE/data/ { root /; } }',
    paths: ['BASE/data/sub/'],
  },
  'a named error page that leads to a folder': {
    server: `location @e { rewrite ^ /files/site/ last; } ${listed('error_page 403 = @e;', 'location /files/sub/ { autoindex off; }')}`,
  },
  'a nested index': { server: listed('', 'location /files/both/ { index home.htm; }') },
  'merge_slashes off, and a rewrite that makes all internal': {
    server: `merge_slashes off; rewrite ^ $uri; error_page 401 403 404 = @app; ${APP} ${listed('', `${ALL} location /files/private/ { deny all; }`)}`,
    plain: true,
  },
  'a front controller': { server: `${FRONT} ${listed('', 'location /files/sub/ {}')}` },
  'a maintenance page and a test of the file, over an alias': {
    server: `if (-f $document_root/down) { return 503; } if (-f $request_filename) { break; } ${listed('alias BASE/data/;')}`,
  },
  'a rewrite into the location': {
    server: `rewrite ^/old/(.*) /files/$1; ${listed('', 'location /files/private/ { PASSWORD; }')}`,
    paths: ['/old/', '/old/private/', '/old/site/'],
  },
  'an index file that an application serves': {
    server: `index home.htm /app; location ~ (app|\\.htm)$ { PASSWORD; proxy_pass APP; } ${listed()}`,
    plain: true,
  },
  'an index list in http': { http: 'index home.htm index.html;', server: listed() },
  'ssi for every type': { server: `ssi on; ssi_types *; ${listed()}` },
  log_subrequest: { server: `log_subrequest on; ${listed()}`, fault: /log_subrequest/ },

  'auth_request and a test of the file, over an alias': {
    server: `if (-f $request_filename) { set $a 1; } ${AUTH} ${listed('auth_request /check; alias BASE/data/;')}`,
  },
  'a rewrite above server.conf, and a front controller': {
    server: `rewrite ^/old/(.*) /files/$1 last; SERVER; ${FRONT} ${listed('error_page 403 /a.txt;')}`,
    paths: ['/old/', '/old/site/', '/old/closed/'],
  },
  "index after the include, with all of the server's": {
    server: `location ~ \\.htm$ { PASSWORD; proxy_pass APP; } ${listed('', 'index index.html home.htm; location /files/stray/ {} location /files/sub/ {}')}`,
  },
  'the same for a nested location': {
    server: listed('', 'index index.html home.htm; location /files/home/ {}'),
  },
  'error pages from an application, and a closed nested location': {
    server: `${APP} ${listed('error_page 403 = @app;', 'location /files/sub/ { autoindex off; }')}`,
  },
  'an error page that is a folder, over an alias': {
    server: `location /e/ { alias BASE/data/; LIST; } ${listed('error_page 403 =200 /e/site/;', 'location /files/sub/ { autoindex off; }')}`,
  },
  'an index file that is refused, with a listing as the error page': {
    server: `error_page 403 /files/sub/; location ~ index\\.html$ { deny all; } ${listed()}`,
  },
  'an error page that is a folder, after rewrite with break': {
    server: `error_page 403 =200 /files/site/; location /dl/ { rewrite ^/dl/(.*) /$1 break; LIST; } ${listed()}`,
    paths: ['/dl/sub/'],
    fault: /error_page/,
  },
  'a test of the file in the server, over a nested ^~ with an alias': {
    server: `if (-f $request_filename) { set $a 1; } ${listed('', 'location ^~ /files/sub/ { alias BASE/data/site/; }')}`,
    fault: /reads the path/,
  },

  'limit_except that frees POST': { server: listed('', 'limit_except PUT POST { PASSWORD; }') },
  'the same around the page, with an open nested location': {
    server: 'location / { limit_except PUT POST { PASSWORD; } LIST; location /files/sub/ {} }',
    overlayFault: /cannot load/,
  },
  'a token guard, and error pages from an application': {
    server: `if ($http_x_token != s) { return 403; } error_page 404 = @app; ${APP} location / { LIST; }`,
  },
  'a root from numbered captures of server_name': {
    server: 'server_name ~^(www\\.)?(.+)$; root BASE/sites/$2; location / { LIST; THUMBNAILS; }',
  },
  'the same with a nested ^~': {
    server: `server_name ~^(www\\.)?(.+)$; root BASE/sites/$2; location / { LIST; location ^~ /files/private/ {} }`,
  },
  'a realm from a map of the URI': {
    http: 'map $uri $realm { ~^/files/secret- Staff; default off; }',
    server: listed('auth_basic $realm; auth_basic_user_file READERS;', ALL),
  },
  'a locked regex location beside an open prefix, both with every snippet': {
    server: `location / { LIST; ${ALL} } location ~ ^/files/private/ { PASSWORD; LIST; THUMBNAILS; SIDECAR; }`,
  },
  'a nested regex with auth_request, both with every snippet': {
    server: `${AUTH} ${listed('', `${ALL} location ~ /private/ { auth_request /check; LIST; THUMBNAILS; SIDECAR; }`)}`,
  },
  'a nested regex with add_header and its own include': {
    server: listed('', 'location ~ /private/ { add_header X-A a; LIST; }'),
    fault: /add_header.*lost/,
  },
  'a realm from a map that ends at the name': {
    http: 'map $uri $realm { /files/secret-a.png Staff; default off; }',
    server: listed('index index.html; auth_basic $realm; auth_basic_user_file READERS;', ALL),
  },
  'a guard after the optional snippets': {
    server: listed('', 'THUMBNAILS; SIDECAR; if ($uri ~ ^/files/secret-a\\.png$) { return 403; }'),
  },
  'a test of the file after thumbnails.conf, in a closed location with an alias': {
    server: listed(
      'alias BASE/data/; deny all;',
      'THUMBNAILS; if (-f $request_filename) { set $a 1; }',
    ),
    fault: /comes after thumbnails\.conf/,
    plain: true,
  },
  'rewrite with break, beside an internal folder': {
    server: `add_header X-A $uri always; location /dl/ { rewrite ^/dl/(.*)$ /$1 break; root BASE/data; LIST; } ${listed('internal;')}`,
    paths: ['/dl/', '/dl/files/', '/dl/files/site/', '/dl/closed/'],
    plain: true,
  },
  'disable_symlinks in the server': { server: `disable_symlinks on; ${listed('', ALL)}` },
  'disable_symlinks in the location': { server: listed('disable_symlinks on;', ALL) },
  'disable_symlinks, and a dangling index file of another name': {
    server: `index home.htm; ${listed('disable_symlinks on;')}`,
  },
  'disable_symlinks, lifted': { server: `disable_symlinks on; ${listed('disable_symlinks off;')}` },
  'try_files that remaps the path': { server: listed(REMAP), plain: true },
  'the same with every snippet': { server: listed(REMAP, ALL), fault: /try_files/ },
  'try_files over two trees': {
    server: listed('try_files /none$uri/ $uri /pub$uri /pub$uri/ =404;'),
    plain: true,
  },
  'try_files that remaps the path under an alias': {
    server: listed('alias BASE/data/; try_files /pub$uri/ =404;'),
    fault: /try_files.*403/,
  },
  'rewrite with break, after the include': {
    server: listed('', 'rewrite ^/files/(.*) /pub/$1 break;'),
    plain: true,
  },
  'upload.conf alone in nested locations': {
    server: listed('', 'location /files/inbox/ { autoindex off; UPLOAD; }'),
  },
  'a root inside a later if': {
    server: listed('', `${ALL} if ($http_x_token) { root BASE/data; }`),
    fault: /root.*403/,
  },
  'a root from auth_request_set': {
    server: `${AUTH} ${listed('auth_request /check; auth_request_set $who $upstream_http_x_user; root BASE/$who;')}`,
  },

  'a nested add_header': {
    server: listed('', 'location /files/sub/ { add_header X-A a; }'),
    fault: /add_header.*lost/,
  },
  'a nested access_log': {
    server: listed('', 'location /files/sub/ { access_log LOG marked; }'),
    fault: /access_log.*lost/,
  },
  'a nested autoindex_format': {
    server: listed('', 'location /files/sub/ { autoindex_format json; }'),
    fault: /autoindex_format.*lost/,
  },
  'a nested add_header with its own include': {
    server: listed('', 'location /files/sub/ { add_header X-A a; LIST; }'),
  },
  'add_header inside an if': {
    server: listed('if ($http_x_token) { add_header X-A a; }'),
    fault: /add_header.*lost/,
  },
  "a location's set over the server's": {
    server: `set $a server; add_header X-A $a; ${listed('set $a location;')}`,
  },
  'X-Accel-Redirect': {
    server: `location /accel/ { proxy_pass APP; } ${listed('internal; add_header X-Note $upstream_http_x_note;')}`,
    paths: ['/accel/files/', '/accel/files/site/'],
  },
  'X-Accel-Redirect with a set': {
    server: `location /accel/ { proxy_pass APP; } ${listed('internal; set $a $upstream_http_x_note; add_header X-Note $a;')}`,
    paths: ['/accel/files/'],
    fault: /upstream_http_x_note/,
  },
  'the include at server level': { server: 'LIST;', fault: /not start.*server block/ },
  'index after the include': { server: listed('', 'index home.htm;'), fault: /index\.html/ },
  'index in both server and location': {
    server: `index index.html; ${listed('index home.htm;')}`,
    fault: /index\.html/,
  },
  "index in the location, with all of the server's": {
    server: listed('index home.htm index.html;'),
  },
  'merge_slashes off with a rewrite that merges slashes': {
    server: `merge_slashes off; rewrite ^(.*)//+(.*)$ $1/$2 permanent; ${listed()}`,
  },
  'a listing reached by error_page': {
    server: `error_page 404 /files/sub/; ${listed()}`,
  },
  'a regex that ends at the folder': {
    server: 'location ~ ^/files/[^/]+/$ { LIST; }',
    fault: /404/,
  },
  'the same with a nested location, beside a stock listing of another root': {
    server:
      'autoindex on; location ~ ^/files/[^/]+/$ { root BASE/data; LIST; location ~ /private/ {} }',
    fault: /404/,
  },
  'a nested ^~ that lists': { server: listed('', 'location ^~ /files/sub/ {}') },
  'the include in an exact location': { server: 'location = / { LIST; }', fault: /not start/ },
  'the include in a named location': {
    server: 'location / { try_files $uri @list; } location @list { LIST; }',
    fault: /not start/,
  },
  source_charset: {
    http: 'include /etc/nginx/koi-win;',
    server: `charset windows-1251; source_charset koi8-r; ${listed('', 'SIDECAR;')}`,
  },
  'fancyindex, lifted': {
    server: `fancyindex on; ${listed('fancyindex off;', 'location /files/sub/ { autoindex off; }')}`,
  },
  'a server that answers below one path only': {
    server: `if ($uri !~ ^/files/) { return 404; } ${listed()}`,
    fault: /cannot load/,
    overlayFault: /cannot load/,
  },
  'a root per host': {
    server: `root BASE/bare/$host; ${listed()}`,
    fault: /bare\/a\.test/,
    overlayFault: /bare\/a\.test/,
  },
  'a regex location beside a closed prefix location, both with thumbnails': {
    server: `location /files/ { alias BASE/data/files/; deny all; LIST; THUMBNAILS; }
      location ~ ^/files/private/ { root BASE/data; LIST; THUMBNAILS; }`,
    fault: /also pass this rule/,
  },
  'an open regex location in a closed one that ends at the folder': {
    server: `location ~ ^/files/[^/]+/$ { root BASE/data; deny all; LIST;
      location ~ /private/ { allow all; LIST; } }`,
    fault: /longer URI/,
  },
  "a realm from a map that lifts the server's password": {
    http: 'map $uri $realm { ~^/files/secret- Staff; default off; }',
    server: `PASSWORD; ${listed('auth_basic $realm;')}`,
    fault: /cannot load/,
    overlayFault: /cannot load/,
  },
  'an inherited sub_filter': {
    server: `sub_filter Index Contents; ${listed()}`,
    overlayFault: /sub_filter/,
  },
  ...FILE_ACCESS,
};
