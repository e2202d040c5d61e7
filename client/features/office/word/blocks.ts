import type { Element } from '../ooxml/tree.ts';
import { unwrapped } from './containers.ts';
import { type Block, joined } from './lists.ts';
import { Line } from './markup.ts';
import { blocksOf, readParagraph } from './paragraphs.ts';
import { addInline } from './runs.ts';
import type { Story } from './story.ts';
import { drawTable } from './tables.ts';

/** The paragraphs and tables in an element. `lead` is HTML for the start of the first. */
export function drawBlocks(container: Element, story: Story, lead = ''): string {
  const blocks: Block[] = [];
  let line = new Line();
  line.add(lead);
  function endLine(made: Block[]): void {
    for (const block of made) blocks.push(block);
    line = new Line();
  }
  for (const element of unwrapped(container.children, story.conversion)) {
    if (element.name === 'p') {
      const made = readParagraph(element, story, line);
      if (made) endLine(made);
    } else if (element.name === 'tbl')
      endLine([...blocksOf(line), { html: drawTable(element, story, drawBlocks) }]);
    else if (element.name !== 'sectPr') {
      addInline([element], { ...story, line, paragraphStyles: [] });
      if (!line.isBlank) endLine(blocksOf(line));
    }
  }
  endLine(blocksOf(line));
  return joined(blocks);
}
