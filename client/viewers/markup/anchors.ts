// A text's anchors are kept in `data-anchor`, where they cannot take an id that the page uses.
import { decodeName } from '../../../core/links.ts';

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
