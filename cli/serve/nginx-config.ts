import { join } from 'node:path';
import { types } from 'mime-types';
import { hostAndPort } from '../listen.ts';
import { nginxPath } from '../nginx/quote.ts';
import type { Site } from './engine.ts';

/** Inside the served folder, so that a finished upload is moved and never copied. */
export const UPLOAD_SCRATCH = '.dirlight-uploads';

interface Layout {
  /** The run's own folder: `files` links to the served one; `www` and `nginx` are our files. */
  home: string;
  /** The loopback port that takes the access log. */
  logPort: number;
  staysRoot: boolean;
}

export function nginxConfig(
  { host, port, writer }: Site,
  { home, logPort, staysRoot }: Layout,
): string {
  const at = (...names: string[]): string => nginxPath(join(home, ...names));
  const mimeTypes = Object.entries(types).map(([extension, type]) => `${type} ${extension};`);
  const uploads = `
            include ${at('nginx/upload.conf')};
            set $autoindex_writers ${at('writers')};
            client_max_body_size 0;
            client_body_temp_path ${at('files', UPLOAD_SCRATCH)};`;

  return `daemon off;
${staysRoot ? 'user root root;' : ''}
worker_processes 2;
pid ${at('nginx.pid')};
error_log stderr crit;
events {}

http {
    ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${at(use)};`).join('\n    ')}
    types_hash_max_size 8192;
    types_hash_bucket_size 256;
    types { ${mimeTypes.join('\n')} }
    default_type application/octet-stream;
    charset utf-8;
    charset_types text/plain text/markdown text/csv text/yaml text/css text/javascript text/vtt text/xml;
    sendfile on;
    gzip on;
    log_format brief '$status $request_method $request_uri';
    access_log syslog:server=127.0.0.1:${logPort},nohostname brief;

    server {
        listen ${hostAndPort(host, port)};
        root ${at('www')};
        include ${at('nginx/server.conf')};

        location ~ "/\\.(?!dirlight-index\\z)" { return 404; }
        location / {
            root ${at('files')};
            include ${at('nginx/listing.conf')};${writer ? uploads : ''}
        }
    }
}
`;
}
