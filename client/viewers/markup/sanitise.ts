// Untrusted HTML as inert nodes, a batch at a time.
import DOMPurify, { type Config } from 'dompurify';

/** Text structure only: nothing that runs, submits, styles or embeds. */
const PROSE = {
  ALLOWED_TAGS: `a abbr b blockquote br caption cite code dd del details div dl dt em figcaption
    figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp section small span strong sub summary
    sup table tbody td tfoot th thead tr u ul var`.split(/\s+/),
  ALLOWED_ATTR:
    'align alt class colspan dir height href id lang name open rowspan src start title width'.split(
      ' ',
    ),
  // An id such as `title` is an anchor here, and nameAnchors takes every id away.
  SANITIZE_DOM: false,
} satisfies Config;

const BATCH_ELEMENTS = 200;

/** A CSP reports styles and handlers even as they are parsed for removal. This is no guard; DOMPurify is. */
export const quieted = (markup: string): string =>
  markup
    .replace(/<(\/?)style\b/gi, '<$1template')
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\s(?=(?:style|on[a-z]+)=)/gi, ' data-'));

export const purified = (dirty: string | Node, config: Config): DocumentFragment =>
  DOMPurify.sanitize(dirty, {
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    ...config,
    RETURN_DOM_FRAGMENT: true,
  }) ?? new DocumentFragment();

export const elementsIn = (node: Node): number =>
  node instanceof Element ? 1 + Element.prototype.querySelectorAll.call(node, '*').length : 0;

function cleaned(nodes: Node[], inert: Document): DocumentFragment {
  const box = inert.createElement('div');
  box.append(...nodes);
  const fragment = purified(box, PROSE);
  fragment.replaceChildren(...(fragment.firstChild?.childNodes ?? []));
  return fragment;
}

/**
 * Moves the safe part of `from` into `to`. It yields each batch first, to be finished, and so that the
 * caller can rest. A large element is cleaned without its children, which then follow in batches.
 */
export function* moveSafely(
  from: ParentNode,
  to: ParentNode,
  inert: Document,
): Iterable<DocumentFragment> {
  let [batch, elements] = [[] as Node[], 0];
  function* flush(): Iterable<DocumentFragment> {
    const fragment = cleaned(batch, inert);
    [batch, elements] = [[], 0];
    yield fragment;
    to.append(fragment);
  }
  for (const child of [...from.childNodes]) {
    const own = elementsIn(child);
    // A form's fields can pose as its methods, so DOMPurify gets it whole.
    if (own <= BATCH_ELEMENTS || child instanceof HTMLFormElement) {
      batch.push(child);
      elements += own || 0.5;
      if (elements >= BATCH_ELEMENTS) yield* flush();
      continue;
    }
    yield* flush();
    const probe = child.cloneNode() as Element;
    probe.append('.');
    const shell = cleaned([probe], inert);
    // The dot tells whether the element's content may stay.
    if (!shell.textContent) continue;
    const kept = shell.firstElementChild;
    (kept ?? shell).replaceChildren();
    yield shell;
    to.append(shell);
    yield* moveSafely(child as Element, kept ?? to, inert);
  }
  yield* flush();
}
