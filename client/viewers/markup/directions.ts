/** These only group blocks. */
const GROUPS = 'div, section, details, .section';
const CODE = 'pre:not(.plain), code, kbd, samp, math';
const INNER_BLOCKS = 'p, li, dt, dd, td, th, h1, h2, h3, h4, h5, h6';

function directBlocks(group: Element): void {
  for (const block of group.querySelectorAll(
    ':scope > :not([dir], a, b, i, em, strong, img, br)',
  )) {
    const hasOwnText = [...block.childNodes].some(
      (node) => node instanceof Text && node.data.trim(),
    );
    if (block.matches(GROUPS) && !hasOwnText) directBlocks(block);
    else block.setAttribute('dir', 'auto');
  }
}

/** Code runs left to right. Each block runs as its own first letter does, unless its author has said otherwise. */
export function setDirections(container: Element): void {
  for (const code of container.querySelectorAll(CODE))
    if (!code.hasAttribute('dir')) code.setAttribute('dir', 'ltr');
  directBlocks(container);
  // With a `dir` of their own, these would not count for the list or the quotation around them.
  for (const inner of container.querySelectorAll(
    `:scope [dir=auto] :is(${INNER_BLOCKS}):not([dir])`,
  ))
    if (inner.closest('[dir]')?.getAttribute('dir') === 'auto')
      inner.classList.add('own-direction');
}
