import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { isAllowed, requireTool } from '../../scripts/test/allowed-tools.mjs';
import { clientFor, freePort } from './http.js';
import { launch } from './processes.js';
import { NGINX_PACE } from './signal-until.js';
import { scratch, writeTree } from './trees.js';

/** delete-each.js names another folder of snippets. */
export const include = (name) =>
  `include ${join(process.env.DIRLIGHT_SNIPPETS ?? join(ROOT, 'nginx'), name)}.conf;`;
export const LISTING = include('listing');
export const OVERLAY = 'autoindex on; sub_filter $autoindex_head $autoindex_overlay;';

/** The nginx that DIRLIGHT_NGINX names has image_filter built in. */
export function loadModule(name) {
  const isBuiltIn = process.env.DIRLIGHT_NGINX && name === 'image_filter';
  if (isBuiltIn && isAllowed(name, 'module')) return '';
  return `load_module ${requireTool(name, 'module')};`;
}

/** A password file for `user:password` logins. */
export function passwordFile(...logins) {
  const path = join(scratch(), 'passwords');
  writeFileSync(path, logins.map((login) => `${login.replace(':', ':{PLAIN}')}\n`).join(''));
  return path;
}

/** A web root with the built `_autoindex/`, and a config given as an object or as source text. */
export function webRoot(files = {}, config) {
  const root = scratch();
  cpSync(join(ROOT, '_autoindex'), join(root, '_autoindex'), { recursive: true });
  const path = join(root, '_autoindex/_autoindex-config.js');
  rmSync(path, { force: true });
  if (config)
    writeFileSync(
      path,
      typeof config === 'string' ? config : `const AUTOINDEX_CONFIG = ${JSON.stringify(config)};`,
    );
  return writeTree(root, files);
}

/** Keeps nginx's temporary files in `home`. */
export const tempPaths = (home) =>
  ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((use) => `${use}_temp_path ${home}/${use};`)
    .join(' ');

/** Runs nginx with this content of its `http` block. `wrapper` is a command to run it under, and `prepare` may edit the config first. */
export async function runNginx(http, options = {}) {
  const { main = '', mime = true, log = true, wrapper = [], home = scratch() } = options;
  writeFileSync(
    join(home, 'nginx.conf'),
    `${main} daemon off; pid ${home}/pid; error_log ${home}/error.log warn; events { worker_connections 2048; }
    http {
      ${tempPaths(home)} ${mime ? 'include /etc/nginx/mime.types;' : ''}
      log_format brief '$status $request_method $request_uri $http_range';
      access_log ${log ? `${home}/access.log brief` : 'off'};
      ${http}
    }`,
  );
  await options.prepare?.();
  const [command, ...args] = [
    ...wrapper,
    'nginx',
    '-p',
    home,
    '-c',
    join(home, 'nginx.conf'),
    '-e',
    'stderr',
  ];
  const running = launch(command, args, { pace: NGINX_PACE });
  await running.until(() => existsSync(join(home, 'pid')));
  const lines = (name) => readFileSync(join(home, name), 'utf8').split('\n').filter(Boolean);
  return {
    process: running,
    home,
    requests: () => lines('access.log'),
    errors: () => lines('error.log'),
  };
}

/** One server on loopback. `server` stands in its block, after `root` and server.conf. */
export async function startSite({ files, config, root = webRoot(files, config), ...options } = {}) {
  const {
    server = `location / { ${LISTING} }`,
    http = '',
    snippet = include('server'),
    serverRoot = root,
  } = options;
  const port = await freePort();
  const nginx = await runNginx(
    `${http} server { listen 127.0.0.1:${port}; root ${serverRoot}; ${snippet} ${server} }`,
    options,
  );
  return { ...nginx, ...clientFor(`http://127.0.0.1:${port}`), root, port };
}

/** Options for a server with the overlay on every folder. */
export const OVERLAID = {
  snippet: '',
  http: include('overlay'),
  server: `location / { ${OVERLAY} }`,
};

/** The same with its assets served as the manual says. */
export const OVERLAID_WITH_ASSETS = { ...OVERLAID, snippet: include('assets') };

export const CLASSIC = {
  snippet: '',
  server: `location ~ "(?s)/media(.*)/$" { ${include('classic')} }`,
};
