// Stand-ins for the Dockerfile's base images, made from Debian's packages. They follow the official
// Dockerfiles (nginx/docker-nginx, nodejs/docker-node) in what our image relies on.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { run } from '../tools/prerequisites.mjs';
import { copyNode, makeDebianRoot, outputOf } from './debian-root.mjs';

// The official nginx has these temporary paths compiled in.
const NGINX_CONF = `user  nginx;
worker_processes  auto;
error_log  /var/log/nginx/error.log notice;
pid        /run/nginx.pid;
events { worker_connections 1024; }
http {
    client_body_temp_path /var/cache/nginx/client_temp;
    proxy_temp_path /var/cache/nginx/proxy_temp;
    fastcgi_temp_path /var/cache/nginx/fastcgi_temp;
    uwsgi_temp_path /var/cache/nginx/uwsgi_temp;
    scgi_temp_path /var/cache/nginx/scgi_temp;
    include /etc/nginx/mime.types;
    default_type application/octet-stream;
    access_log /var/log/nginx/access.log;
    sendfile on;
    include /etc/nginx/conf.d/*.conf;
}
`;

const AS_OFFICIAL = `PATH=/usr/sbin:/usr/bin:/sbin:/bin
  groupadd --system --non-unique --gid 101 nginx
  useradd --system --non-unique --uid 101 --gid nginx --no-create-home nginx
  rm -r /var/lib/nginx /etc/nginx/sites-*
  mkdir -p /var/cache/nginx
  ln -sf /dev/stdout /var/log/nginx/access.log
  ln -sf /dev/stderr /var/log/nginx/error.log`;

/**
 * Debian with Node and npm, and no compiler, git or Python. npm uses this machine's registry.
 * @param {string} root
 * @returns {string[]}
 */
export function makeNodeRoot(root) {
  makeDebianRoot(root, []);
  copyNode(join(root, 'usr/local'));
  /** @type {(name: string) => string} */
  const setting = (name) => outputOf('npm', 'config', 'get', name);
  const lines = [`registry=${setting('registry')}`];
  const authorities = setting('cafile');
  if (fs.existsSync(authorities)) {
    fs.copyFileSync(authorities, join(root, 'root/registry.crt'));
    lines.push('cafile=/root/registry.crt');
  }
  fs.writeFileSync(join(root, 'root/.npmrc'), lines.join('\n'), { mode: 0o600 });
  return [];
}

/**
 * Debian with nginx and curl, in the official image's layout. Returns its `buildah config`.
 * @param {string} root
 */
export function makeNginxRoot(root) {
  makeDebianRoot(root, ['nginx', 'curl']);
  run('chroot', root, '/bin/sh', '-ec', AS_OFFICIAL);
  fs.writeFileSync(join(root, 'etc/nginx/nginx.conf'), NGINX_CONF);
  fs.writeFileSync(join(root, 'etc/nginx/conf.d/default.conf'), 'server { listen 80; }\n');
  // The official one first runs scripts, which leave a changed default.conf alone.
  fs.writeFileSync(join(root, 'docker-entrypoint.sh'), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  return [
    '--entrypoint=["/docker-entrypoint.sh"]',
    '--cmd=["nginx", "-g", "daemon off;"]',
    '--port=80/tcp',
    '--stop-signal=SIGQUIT',
  ];
}
