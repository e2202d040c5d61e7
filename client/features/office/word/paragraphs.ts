import { childAt, type Element, valueAt } from '../ooxml/tree.ts';
import { wasRemoved } from './containers.ts';
import { isInInstruction } from './fields.ts';
import type { Block } from './lists.ts';
import { lookOf } from './look.ts';
import { type Line, tagged } from './markup.ts';
import { addInline } from './runs.ts';
import { type Story, unknownIn } from './story.ts';
import { isOn, type Layers, propertyIn } from './styles.ts';

const BODY_LEVEL = 9;
/** Half an inch, Word's usual step. */
const [INDENT_TWIPS, MAX_INDENT] = [720, 4];
const BY_NAME: Record<string, string | undefined> = {
  title: 'h1',
  subtitle: 'h2',
  quote: 'blockquote',
};

function tagOf(paragraph: Element, layers: Layers): string {
  const name = (
    valueAt(layers[1], 'name') ??
    valueAt(paragraph, 'pPr', 'pStyle') ??
    ''
  ).toLowerCase();
  const outline = Number(propertyIn(layers, 'pPr', 'outlineLvl')?.attributes.val ?? BODY_LEVEL);
  const level = Number(
    /^heading ?([1-9])$/.exec(name)?.[1] ??
      (outline >= 0 && outline < BODY_LEVEL ? outline + 1 : 0),
  );
  if (level) return `h${Math.min(level, 6)}`;
  return (Object.hasOwn(BY_NAME, name) && BY_NAME[name]) || 'p';
}

/** Clauses that are numbered by hand have their levels only in their indents. */
function indentOf(layers: Layers): string {
  const {
    left = 0,
    start = left,
    hanging = 0,
  } = propertyIn(layers, 'pPr', 'ind')?.attributes ?? {};
  const steps = Math.min(Math.round((Number(start) - Number(hanging)) / INDENT_TWIPS), MAX_INDENT);
  return steps > 0 ? ` class="indent-${steps}"` : '';
}

/** What a line has, as blocks. A blank one makes none, unless it has a number. */
export function blocksOf(
  line: Line,
  tag = 'p',
  { label, more = '' }: Omit<Block, 'html'> = {},
): Block[] {
  const html = (label?.html ? `${label.html} ` : '') + line.html;
  const asides = line.asides.map((aside) => ({ html: aside }));
  if (line.isBlank && !label?.html)
    return line.anchors ? [{ html: line.anchors }, ...asides] : asides;
  return [
    label && tag === 'p' ? { html, label, more } : { html: tagged(tag + more, html) },
    ...asides,
  ];
}

/** Adds a paragraph to `line`. Gives no blocks if the line goes on in the next paragraph. */
export function readParagraph(paragraph: Element, story: Story, line: Line): Block[] | undefined {
  const { conversion, tableStyles } = story;
  const { file } = conversion;
  const properties = childAt(paragraph, 'pPr');
  const paragraphStyles = file.styles.chainOf('paragraph', valueAt(properties, 'pStyle'));
  const layers = [paragraph, ...paragraphStyles, ...tableStyles, ...file.styles.defaults];
  const isDropCap = /drop|margin/.test(childAt(properties, 'framePr')?.attributes.dropCap ?? '');
  const place = { ...story, line, paragraphStyles, isDropCap };
  const mark = lookOf(properties, place);
  const isRemoved = wasRemoved(childAt(properties, 'rPr'), conversion);
  // A hidden paragraph keeps its number, and a removed one gives it up.
  const label = isRemoved || isDropCap ? undefined : conversion.labelOf(layers, mark.language);
  const before = line.extent;
  addInline(paragraph.children, place);
  for (const name of unknownIn(properties, file)) line.addMark(name);
  for (const style of paragraphStyles) unknownIn(childAt(style, 'pPr'), file);
  if (childAt(properties, 'sectPr')) conversion.notes.endSection();

  const runsOn = mark.isHidden && (!label?.html || line.extent === before);
  if (isRemoved || isDropCap || runsOn || isInInstruction(story)) return undefined;
  const more =
    (isOn(propertyIn(layers, 'pPr', 'bidi')) ? ' dir="rtl"' : '') + (label ? '' : indentOf(layers));
  return blocksOf(line, tagOf(paragraph, layers), { label, more });
}
