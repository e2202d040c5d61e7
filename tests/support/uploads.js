import { include, LISTING, passwordFile, startSite } from './nginx.js';

export const WRITER = 'writer:secret';
export const WRITABLE = { mode: 0o777 };

export const uploadSnippets = () =>
  `${LISTING} ${include('upload')} set $autoindex_writers ${passwordFile(WRITER)};`;

/** A limit on file size makes nginx's writes fail as on a full disk, and needs no mount. */
const SMALL_DISK = ['bash', '-c', 'trap "" XFSZ; ulimit -f 64; exec "$@"', 'bash'];

/** A listed site where WRITER may upload to /inbox/. */
export function startUploadSite({ files, before = '', inside = '', diskIsSmall, ...options } = {}) {
  return startSite({
    ...options,
    files: { 'inbox/': WRITABLE, ...files },
    wrapper: diskIsSmall ? SMALL_DISK : [],
    server: `${before} location / { ${LISTING} } location /inbox/ { ${uploadSnippets()} ${inside} }`,
  });
}
