/** These only group blocks. */
const GROUPS = 'div, section, details, .section';
const CODE = 'pre:not(.plain), code, kbd, samp, math';
const INNER_BLOCKS = 'p, li, dt, dd, td, th, h1, h2, h3, h4, h5, h6';
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** The words that run right to left, less the others. */
function surplusIn({ textContent }: Element): number {
  const words = textContent.match(/[\p{L}\p{M}]+/gu) ?? [];
  return 2 * words.filter((word) => RIGHT_TO_LEFT.test(word)).length - words.length;
}

/** A sentence in Arabic often starts with a product's name. Code and an alert's title do not count, and of a table only its head. */
function isMostlyRightToLeft(whole: Element): boolean {
  const block = (whole.matches('table') && whole.querySelector('tr')) || whole;
  if (!RIGHT_TO_LEFT.test(block.textContent) || block.matches('pre')) return false;
  const others = [...block.querySelectorAll('code, [data-alert] > :first-child')];
  return surplusIn(block) > others.reduce((sum, each) => sum + surplusIn(each), 0);
}

function directInner(block: Element): void {
  for (const inner of block.querySelectorAll(
    `:is(${INNER_BLOCKS}):not([dir], [data-alert] > :first-child)`,
  )) {
    if (inner.closest('[dir]') !== block) continue;
    // With `dir="auto"`, it would not count for the list or the quotation around it.
    if (isMostlyRightToLeft(inner)) inner.setAttribute('dir', 'rtl');
    else inner.classList.add('own-direction');
  }
}

function directBlocks(group: Element): void {
  for (const block of group.querySelectorAll(
    ':scope > :not([dir], a, b, i, em, strong, img, br)',
  )) {
    const hasOwnText = [...block.childNodes].some(
      (node) => node instanceof Text && node.data.trim(),
    );
    if (block.matches(GROUPS) && !hasOwnText) directBlocks(block);
    else {
      block.setAttribute('dir', isMostlyRightToLeft(block) ? 'rtl' : 'auto');
      directInner(block);
    }
  }
}

/** Code runs left to right. Each block runs as its own text does, unless its author has said otherwise. */
export function setDirections(container: Element): void {
  if (!RIGHT_TO_LEFT.test(container.textContent)) return;
  for (const code of container.querySelectorAll(CODE))
    if (!code.hasAttribute('dir')) code.setAttribute('dir', 'ltr');
  directBlocks(container);
}
