import { decodeName, encodeName } from '../../core/links.ts';
import { type ByteSource, containerUrlOf } from '../source/bytes/byte-source.ts';
import { absolute } from '../source/urls.ts';
import type { Rendering } from './markup/render-markup.ts';

/** A scheme for the paths in an archive. A picture there is on no site, and so stays its text. */
const INSIDE = 'member:';

/** Markup from a source, with its relative links leading to what lies beside that. */
export async function renderSource(
  markup: string,
  source: ByteSource,
  how?: Rendering,
): Promise<DocumentFragment> {
  const { inArchive } = source;
  const base = inArchive
    ? `${INSIDE}/${inArchive.path.split('/').map(encodeName).join('/')}`
    : absolute(containerUrlOf(source) ?? location.pathname);
  const { renderMarkup } = await import('./markup/render-markup.ts');
  const content = await renderMarkup(markup, base, how);
  for (const link of content.querySelectorAll<HTMLAnchorElement>(`a[href^="${INSIDE}"]`))
    link.href = (inArchive?.linkTo(decodeName(link.pathname.slice(1))) ?? '') + link.hash;
  return content;
}
