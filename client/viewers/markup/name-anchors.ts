import Slugger from 'github-slugger';

/** Gives each heading the anchor that it has on GitHub, and keeps the text's own. */
function nameAnchors(content: DocumentFragment, slugger: Slugger): void {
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

/** For the batches of one document, whose headings may repeat. */
export function anchorNamer(): (batch: DocumentFragment) => void {
  const slugger = new Slugger();
  return (batch) => nameAnchors(batch, slugger);
}
