// The links and pictures of nodes that are safe already. Relative ones start at `base`.
import { decodeName } from '../../../core/links.ts';
import { IN_ARCHIVE } from './in-archive.ts';

const resolve = (url: string | null, base: string): URL | undefined =>
  url && URL.canParse(url, base) ? new URL(url, base) : undefined;

export function fixImages(content: DocumentFragment, base: string): void {
  for (const image of content.querySelectorAll('img')) {
    const url = resolve(image.getAttribute('src'), base);
    const [, picture] =
      /^data:image\/(?:png|jpe?g|gif|webp);base64,(.*)/s.exec(url?.href ?? '') ?? [];
    if (picture) {
      // Prose draws it, as no CSP minds.
      image.removeAttribute('src');
      image.dataset.picture = picture;
    } else if (url?.protocol === IN_ARCHIVE && base.startsWith(IN_ARCHIVE)) {
      image.removeAttribute('src');
      image.dataset.member = decodeName(url.pathname.slice(1));
    } else if (url?.origin === location.origin || url?.protocol === 'data:') {
      // Prose loads a file of this site, in its present version.
      if (url.protocol !== 'data:') {
        image.removeAttribute('src');
        image.dataset.file = url.href;
      }
      image.setAttribute('alt', image.alt);
      image.toggleAttribute('data-unchecked');
    } else {
      // Loading it would tell another site about this visit, so it becomes a link.
      const isLinkable = url?.protocol.startsWith('http') && !image.closest('a');
      const standIn = content.ownerDocument.createElement(isLinkable ? 'a' : 'span');
      if (isLinkable) standIn.setAttribute('href', `${url}`);
      standIn.textContent = image.alt || (url?.host ?? '');
      image.replaceWith(standIn);
    }
  }
}

export function fixLinks(content: DocumentFragment, base: string): void {
  for (const link of content.querySelectorAll('a')) {
    const href = link.getAttribute('href');
    const url = resolve(href, base);
    if (!href || !url) link.removeAttribute('href');
    else if (!href.startsWith('#')) link.href = url.href;
    if (url?.origin !== location.origin) link.rel = 'noreferrer';
  }
}
