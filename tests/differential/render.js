/*
 * A layout is one nginx config in which capital words stand for what a variant puts there:
 * { server, http, paths, sidecar }. The first two are config text; `paths` adds to the
 * requests; `sidecar` is its folder and prefix.
 */
import { include, loadModule, OVERLAY } from '../support/nginx.js';

const NO_SNIPPETS = { SERVER: '', THUMBNAILS: '', SIDECAR: '', UPLOAD: '' };

function snippetsOf(variant, layout, fixture) {
  if (variant === 'stock' || variant === 'setup') return { ...NO_SNIPPETS, LIST: 'autoindex on;' };
  if (variant === 'overlay') return { ...NO_SNIPPETS, LIST: OVERLAY };
  const [folder, prefix = '/'] = layout.sidecar ?? ['www'];
  const sidecar = fixture.sidecars[folder + prefix];
  return {
    SERVER: include('server'),
    LIST: include('listing'),
    THUMBNAILS: include('thumbnails'),
    SIDECAR: `${include('sidecar')} set $autoindex_sidecar ${sidecar};`,
    UPLOAD: `${include('upload')} set $autoindex_writers ${fixture.writers};`,
  };
}

/** The `http` block's content and nginx's options, for 'stock', 'listing' or 'overlay'. 'setup' starts as stock. */
export function render(variant, layout, fixture, { port, log }) {
  const snippets = snippetsOf(variant, layout, fixture);
  const values = {
    BASE: fixture.base,
    APP: fixture.upstream.origin,
    READERS: fixture.readers,
    LOG: log,
    PASSWORD: `auth_basic Staff; auth_basic_user_file ${fixture.readers};`,
  };
  const root = /^[^{]*\broot /.test(layout.server) ? '' : 'root BASE/www;';
  const snippet = layout.server.includes('SERVER;') ? '' : 'SERVER;';
  const http = `${variant === 'overlay' ? include('overlay') : ''}
    log_format compared '$http_referer $status $request_method $request_uri $uri';
    log_format marked '$http_referer marked $status';
    ${layout.http ?? ''}
    server {
      listen 127.0.0.1:${port}; ${root} access_log LOG compared;
      ${snippet}
      ${layout.server}
    }`
    .replace(/\b(SERVER|LIST|THUMBNAILS|SIDECAR|UPLOAD);/g, (_, word) => snippets[word])
    .replace(/\bPASSWORD;|\b(?:BASE|APP|READERS|LOG)\b/g, (word) => values[word.replace(';', '')]);
  const main = [
    layout.server.includes('THUMBNAILS') ? loadModule('image_filter') : '',
    http.includes('fancyindex') ? loadModule('fancyindex') : '',
  ].join('');
  return { http, main };
}
