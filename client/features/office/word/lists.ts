import type { Label } from './story.ts';

/** A block of a story as HTML. With a label, it is the content of a list's item. */
export interface Block {
  html: string;
  label?: Label;
  /** Attributes of the item. */
  more?: string;
}

/** An item with a number, or a bullet of its own, has that in its text. */
const tagOf = ({ isBullet, html }: Label): string => (isBullet && !html ? 'ul' : 'ol');

/** Joins blocks, and nests the items among them. */
export function joined(blocks: Block[]): string {
  const open: Label[] = [];
  let markup = '';
  const close = (): void => {
    markup += `</li></${tagOf(open.pop() as Label)}>`;
  };
  for (const { html, label, more = '' } of blocks) {
    const endsHere = (list: Label): boolean =>
      !label ||
      list.depth > label.depth ||
      (list.depth === label.depth && tagOf(list) !== tagOf(label));
    while (open.length && endsHere(open.at(-1) as Label)) close();
    if (label && open.at(-1)?.depth === label.depth) markup += `</li><li${more}>`;
    else if (label) {
      open.push(label);
      markup += `<${tagOf(label)}><li${more}>`;
    }
    markup += html;
  }
  while (open.length) close();
  return markup;
}
