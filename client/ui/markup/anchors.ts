// A text's anchors are kept in `data-anchor`, where they cannot take an id that the page uses.
import Slugger from 'github-slugger';
import { decodeName } from '../../../core/links.ts';

/** Gives each heading the anchor that it has on GitHub, and keeps the text's own. */
export function nameAnchors(content: DocumentFragment): void {
  const slugger = new Slugger();
  for (const element of content.querySelectorAll('[id], [name]')) {
    const own = [element.getAttribute('name'), element.getAttribute('id')].filter(Boolean);
    element.removeAttribute('id');
    element.removeAttribute('name');
    element.setAttribute('data-anchor', own.join('\n'));
  }
  for (const heading of content.querySelectorAll<HTMLElement>('h1, h2, h3, h4, h5, h6')) {
    const slug = slugger.slug(heading.textContent?.trim() ?? '');
    heading.dataset.anchor = [slug, heading.dataset.anchor].filter(Boolean).join('\n');
  }
}

/** Notes have put this before their anchors, and GitHub puts the other. */
const PREFIX = /^(?:note|user-content)-/;

/** The element that a URL's `#fragment` means. */
export function findAnchor(container: HTMLElement, hash: string): HTMLElement | undefined {
  const anchors = [...container.querySelectorAll<HTMLElement>('[data-anchor]')];
  const wanted = decodeName(hash.slice(1));
  const spellings = [wanted, wanted.replace(PREFIX, ''), wanted.toLowerCase()];
  return spellings
    .map((name) =>
      anchors.find(({ dataset }) =>
        decodeName(dataset.anchor ?? '')
          .split('\n')
          .includes(name),
      ),
    )
    .find(Boolean);
}
