import DOMPurify from 'dompurify';
import { Marked } from 'marked';

/** Text structure only: nothing that runs, submits, styles or embeds. */
const ALLOWED_TAGS =
  `a abbr b blockquote br caption cite code dd del details div dl dt em figcaption
  figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q s samp small span strong sub summary
  sup table tbody td tfoot th thead tr u ul var`.split(/\s+/);
const ALLOWED_ATTR =
  'align alt colspan dir height href lang open rowspan src start title width'.split(' ');

const markdown = new Marked({
  gfm: true,
  renderer: { checkbox: ({ checked }) => (checked ? '☑ ' : '☐ ') },
});

// The prefix keeps a heading from taking an id that the page uses.
const anchorId = (words: string): string =>
  `note-${words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%_ -]/gu, '')
    .replaceAll(' ', '-')}`;

const resolve = (url: string | null, base: string): URL | undefined =>
  url && URL.canParse(url, base) ? new URL(url, base) : undefined;

function fixImages(content: DocumentFragment, base: string): void {
  for (const image of content.querySelectorAll('img')) {
    const url = resolve(image.getAttribute('src'), base);
    if (url?.origin === location.origin || url?.protocol === 'data:') {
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
  for (const heading of content.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    heading.id = anchorId(heading.textContent?.trim() ?? '');
  }
  for (const link of content.querySelectorAll('a')) {
    const href = link.getAttribute('href');
    const url = resolve(href, base);
    if (!href || !url) link.removeAttribute('href');
    else link.href = href.startsWith('#') ? `#${anchorId(href.slice(1))}` : url.href;
    if (url?.origin !== location.origin) link.rel = 'noreferrer';
  }
}

/** Untrusted Markdown or HTML as inert nodes. Relative links start at `base`, the file's URL. */
export function renderMarkup(source: string, base: string, isHtml = false): DocumentFragment {
  const content =
    DOMPurify.sanitize(isHtml ? source : markdown.parse(source, { async: false }), {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  fixImages(content, base);
  fixLinks(content, base);
  // What scrolls sideways must be reachable by keyboard.
  for (const block of content.querySelectorAll<HTMLElement>('pre, table')) block.tabIndex = 0;
  return content;
}
