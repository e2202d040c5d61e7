import { encodeName } from '../../core/links.ts';
import type { Pass } from './answer.ts';
import { type Exchange, escapeRawBytes, splitUrl } from './exchange.ts';
import { inertHeaders } from './inert.ts';
import { vary } from './respond.ts';

/** Makes the request name what the gate has passed, and nothing else, for the next handler. */
export function prepareForNext({ req, res, settings }: Exchange, pass: Pass): void {
  if (pass.reason === 'method') return;
  const { origin, path, search } = splitUrl(req.url);
  // URL parsers disagree about a backslash, a raw byte, and a path that starts like a host.
  let clear = escapeRawBytes(path).replaceAll('\\', '%5C').replace(/^\/+/, '/');
  if (pass.reason === 'index') {
    // The next handler has its own list of index files.
    clear = `/${pass.file.segments.map(encodeName).join('/')}`;
    vary(res, 'Accept');
  }
  // Static handlers keep a Content-Type that is set already.
  if ('file' in pass && settings.isUploaded?.(pass.file.real))
    for (const header of Object.entries(inertHeaders(pass.file.segments.join('/'))))
      res.setHeader(...header);
  if (clear !== path) req.url = origin + clear + search;
}
