import { decodeName, encodeName } from '../../core/links.ts';
import { type ByteSource, containerUrlOf } from '../source/bytes/byte-source.ts';
import { absolute } from '../source/urls.ts';
import { IN_ARCHIVE } from './markup/in-archive.ts';
import type { Rendering } from './markup/render-markup.ts';

/** Markup from a source, with its relative links leading to what lies beside that. */
export async function renderSource(
  markup: string,
  source: ByteSource,
  how?: Rendering,
): Promise<DocumentFragment> {
  const { inArchive } = source;
  const base = inArchive
    ? `${IN_ARCHIVE}/${inArchive.path.split('/').map(encodeName).join('/')}`
    : absolute(containerUrlOf(source) ?? location.pathname);
  const { renderMarkup } = await import('./markup/render-markup.ts');
  const content = await renderMarkup(markup, base, how);
  for (const link of content.querySelectorAll<HTMLAnchorElement>(`a[href^="${IN_ARCHIVE}"]`))
    link.href = (inArchive?.linkTo(decodeName(link.pathname.slice(1))) ?? '') + link.hash;
  return content;
}
