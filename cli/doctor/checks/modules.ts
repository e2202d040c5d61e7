// A snippet whose nginx module is not loaded.
//
//     location / { include listing.conf; include thumbnails.conf; }
import { findProgram } from '../../nginx/program.ts';
import { below, type Node, own } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt } from '../finding-at.ts';

/** This is only advice, because the config may be for another machine's nginx. */
export function* checkModules(root: Node): Iterable<Finding> {
  const [include] = below(root, 'thumbnails.conf');
  const isWhole = own(root, 'events').length > 0;
  const isLoaded = own(root, 'load_module').some(({ args }) => args[0]?.includes('image_filter'));
  if (!include || !isWhole || isLoaded) return;
  if (/--with-http_image_filter_module(?!=)/.test(findProgram()?.build ?? '')) return;
  yield adviceAt(
    include,
    'thumbnails.conf needs the image_filter module, and this config does not load it. Unless the module is built in, nginx will not start.',
    'On Debian, install libnginx-mod-http-image-filter. Elsewhere, add "load_module modules/ngx_http_image_filter_module.so;" at the top of nginx.conf.',
  );
}
