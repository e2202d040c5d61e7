// A long document is cut into sections that the browser lays out only near the screen.
import { elementsIn } from './sanitise.ts';

/** In characters. An element counts as twenty. */
const [SECTION_WEIGHT, MAX_WHOLE_WEIGHT] = [16_000, 48_000];

const PIECES = /[\s\S]{1,4000}(?:\s|$)|[\s\S]{1,4000}/gu;

const weightOf = (node: Node): number => 20 * elementsIn(node) + (node.textContent?.length ?? 0);

function inGroups<T extends Node>(nodes: Iterable<T>): T[][] {
  const groups: T[][] = [];
  let weight = Number.POSITIVE_INFINITY;
  for (const node of nodes) {
    const own = weightOf(node);
    if (weight + own > SECTION_WEIGHT) {
      groups.push([]);
      weight = 0;
    }
    groups.at(-1)?.push(node);
    weight += own;
  }
  return groups;
}

function cutTable(table: HTMLTableElement): void {
  const [, ...later] = inGroups([...table.tBodies].flatMap(({ rows }) => [...rows]));
  for (const rows of later.reverse()) {
    const part = table.cloneNode() as HTMLTableElement;
    if (table.tHead) part.append(table.tHead.cloneNode(true));
    part.createTBody().append(...rows);
    table.after(part);
  }
}

function cutList(list: HTMLElement): void {
  const [first = [], ...later] = inGroups([...list.children]);
  let [previous, start] = [list, Number(list.getAttribute('start') ?? 1) + first.length];
  for (const items of later) {
    const part = list.cloneNode() as HTMLElement;
    if (part.tagName === 'OL') part.setAttribute('start', `${start}`);
    part.append(...items);
    previous.after(part);
    [previous, start] = [part, start + items.length];
  }
}

const BLOCKS = 'p, pre, div, ul, ol, table, h1, h2, h3';

/** Text of both directions takes quadratic time to lay out, so a very long stretch is cut at its spaces. */
export function cutLongTexts(content: DocumentFragment): void {
  const walker = content.ownerDocument.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  const long: Text[] = [];
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    if (text.length > SECTION_WEIGHT && !text.parentElement?.closest('pre, code')) long.push(text);
  }
  const sectionOf = (textContent: string): Node =>
    Object.assign(content.ownerDocument.createElement('span'), {
      className: 'section',
      textContent,
    });
  for (const text of long) text.replaceWith(...(text.data.match(PIECES) ?? []).map(sectionOf));
}

export function cutIntoSections(parent: DocumentFragment | Element): void {
  const children = [...parent.children];
  if (children.reduce((sum, child) => sum + weightOf(child), 0) <= MAX_WHOLE_WEIGHT) return;
  for (const child of children.filter((each) => weightOf(each) > MAX_WHOLE_WEIGHT)) {
    if (child instanceof HTMLTableElement) cutTable(child);
    else if (child.matches('ul, ol')) cutList(child as HTMLElement);
    else if (child.matches('div, blockquote, section') && child.querySelector(BLOCKS))
      cutIntoSections(child);
  }
  for (const nodes of inGroups([...parent.childNodes])) {
    const section = Object.assign(parent.ownerDocument.createElement('div'), {
      className: 'section',
    });
    section.append(...nodes);
    parent.append(section);
  }
}
