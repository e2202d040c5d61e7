// Config text that several written layouts share.
export const listed = (before = '', after = '') => `location /files/ { ${before} LIST; ${after} }`;
export const ALL = 'THUMBNAILS; SIDECAR; UPLOAD;';
export const AUTH = 'location = /check { internal; proxy_pass APP; }';
export const APP = 'location @app { proxy_pass APP; }';
export const FRONT =
  'if (!-e $request_filename) { rewrite ^ /app last; } location = /app { proxy_pass APP; }';
export const REMAP = 'try_files /pub$uri /pub$uri/ =404;';
