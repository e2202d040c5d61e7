import DOMPurify from 'dompurify';
import { nameAnchors } from './anchors.ts';
import { drawAlerts, drawEmoji, highlightCode } from './decorate.ts';
import { parseMarkdown } from './parse-markdown.ts';

/** Text structure only: nothing that runs, submits, styles or embeds. */
const ALLOWED_TAGS =
  `a abbr b blockquote br caption cite code dd del details div dl dt em figcaption
  figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp section small span strong sub summary
  sup table tbody td tfoot th thead tr u ul var`.split(/\s+/);
const ALLOWED_ATTR =
  'align alt class colspan dir height href id lang name open rowspan src start title width'.split(
    ' ',
  );

/** A CSP reports styles and handlers even as they are parsed for removal. This is no guard; DOMPurify is. */
const quieted = (markup: string): string =>
  markup
    .replace(/<(\/?)style\b/gi, '<$1template')
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\s(?=(?:style|on[a-z]+)=)/gi, ' data-'));

const resolve = (url: string | null, base: string): URL | undefined =>
  url && URL.canParse(url, base) ? new URL(url, base) : undefined;

function fixImages(content: DocumentFragment, base: string): void {
  for (const image of content.querySelectorAll('img')) {
    const url = resolve(image.getAttribute('src'), base);
    const [, picture] =
      /^data:image\/(?:png|jpe?g|gif|webp);base64,(.*)/s.exec(url?.href ?? '') ?? [];
    if (picture) {
      // Prose draws it, as no CSP minds.
      image.removeAttribute('src');
      image.dataset.picture = picture;
    } else if (url?.origin === location.origin || url?.protocol === 'data:') {
      Object.assign(image, { src: url.href, alt: image.alt, loading: 'lazy' });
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

function fixLinks(content: DocumentFragment, base: string): void {
  for (const link of content.querySelectorAll('a')) {
    const href = link.getAttribute('href');
    const url = resolve(href, base);
    if (!href || !url) link.removeAttribute('href');
    else if (!href.startsWith('#')) link.href = url.href;
    if (url?.origin !== location.origin) link.rel = 'noreferrer';
  }
}

/** Untrusted Markdown or HTML as inert nodes. Relative links start at `base`, the file's URL. */
export async function renderMarkup(
  source: string,
  base: string,
  isHtml = false,
): Promise<DocumentFragment> {
  const content =
    DOMPurify.sanitize(quieted(isHtml ? source : parseMarkdown(source)), {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      // An id such as `title` is an anchor here, and nameAnchors takes every id away.
      SANITIZE_DOM: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  nameAnchors(content);
  fixImages(content, base);
  fixLinks(content, base);
  // What scrolls sideways must be reachable by keyboard.
  for (const block of content.querySelectorAll<HTMLElement>('pre, table')) block.tabIndex = 0;
  if (!isHtml) drawAlerts(content);
  await Promise.all([highlightCode(content), isHtml || drawEmoji(content)]);
  return content;
}
