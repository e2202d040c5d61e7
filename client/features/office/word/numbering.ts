// Word stores no numbers of list items and headings, only the rules for them.
import { allNamed, byAttribute, childAt, type Element, valueAt } from '../ooxml/tree.ts';
import { characterIn, fontsIn, textIn } from './look.ts';
import { markFor } from './markup.ts';
import { numberText } from './number-text.ts';
import { type Labeller, unknownIn } from './story.ts';
import { isOn, propertyIn } from './styles.ts';
import type { WordFile } from './word-file.ts';

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
/** Any other bullet, such as a tick, says something. */
const PLAIN_BULLET = /^[\s•·∙⋅●○◦o▪■◼◾◆♦❖▫⬥⬧⯁\-–—*>➢➤⮚►▶→\u{1f780}-\u{1f7a0}]*$/u;

interface Level {
  /** Such as `%1.%2)`. */
  pattern: string;
  format?: string;
  start: number;
  /** It starts again after a paragraph of any level above this one. */
  restartsAbove: number;
  /** Every number in its pattern is in digits. */
  isLegal: boolean;
  style?: string;
  rules?: Element;
}

interface List {
  levels: Level[];
  /** By level. Lists of the same definition share them, and so continue one another. */
  counters: (number | undefined)[];
  /** The levels that start again where this list first uses them. */
  restarts: Set<number>;
}

function levelOf(rules: Element | undefined, depth: number, start: string | undefined): Level {
  const { val, format = val } = childAt(rules, 'numFmt')?.attributes ?? {};
  return {
    pattern: valueAt(rules, 'lvlText') ?? '',
    format,
    start: Number(start ?? valueAt(rules, 'start') ?? 0),
    restartsAbove: Number(valueAt(rules, 'lvlRestart') ?? depth),
    isLegal: isOn(childAt(rules, 'isLgl')),
    rules,
    style: valueAt(rules, 'pStyle'),
  };
}

function listsIn(numbering: Element): Map<string | undefined, List> {
  const all = allNamed(numbering, 'abstractNum');
  const definitions = byAttribute(all, 'abstractNumId');
  const ofListStyle = new Map(all.map((each) => [valueAt(each, 'styleLink'), each]));
  const shared = new Map<Element | undefined, List['counters']>();
  const lists = new Map<string | undefined, List>();
  for (const list of allNamed(numbering, 'num')) {
    const named = definitions.get(valueAt(list, 'abstractNumId'));
    const listStyle = valueAt(named, 'numStyleLink');
    const definition = listStyle ? ofListStyle.get(listStyle) : named;
    const rules = byAttribute(allNamed(definition, 'lvl'), 'ilvl');
    const overrides = byAttribute(allNamed(list, 'lvlOverride'), 'ilvl');
    const restarts = new Set<number>();
    const levels = LEVELS.map((depth) => {
      const override = overrides.get(`${depth}`);
      const start = valueAt(override, 'startOverride');
      if (start) restarts.add(depth);
      return levelOf(childAt(override, 'lvl') ?? rules.get(`${depth}`), depth, start);
    });
    const counters = shared.get(definition) ?? [];
    shared.set(definition, counters);
    lists.set(list.attributes.numId, { levels, counters, restarts });
  }
  return lists;
}

function count({ levels, counters, restarts }: List, depth: number): void {
  if (restarts.delete(depth)) counters[depth] = undefined;
  for (const [at, { start, restartsAbove }] of levels.entries()) {
    if (at < depth) counters[at] ??= start;
    else if (at === depth) counters[at] = (counters[at] ?? start - 1) + 1;
    else if (depth < restartsAbove) counters[at] = undefined;
  }
}

/** As HTML. A number that we cannot write as Word does is in digits, with a mark. */
export function numberIn(
  number: number,
  format: string | undefined,
  file: WordFile,
  language?: string,
): string {
  return (
    numberText(number, format, language) ??
    number + markFor(file.leftOut.add('partNumberFormat', format))
  );
}

function labelOf(
  { levels, counters }: List,
  own: Level,
  file: WordFile,
  language?: string,
): string {
  const layers = own.rules ? [own.rules] : [];
  if (isOn(propertyIn(layers, 'rPr', 'vanish'))) return '';
  const fonts = fontsIn(layers);
  if (own.format === 'bullet') {
    const bullet = [...own.pattern].map((char) => characterIn(char, fonts, file) ?? '').join('');
    return PLAIN_BULLET.test(bullet) ? '' : textIn(bullet, {}, file);
  }
  return own.pattern
    .split(/%([1-9])/)
    .map((piece, at) => {
      if (at % 2 === 0) return textIn(piece, fonts, file);
      const { start, format } = levels[Number(piece) - 1] as Level;
      const isDigits = own.isLegal && format !== 'decimalZero';
      const text = numberIn(
        counters[Number(piece) - 1] ?? start,
        isDigits ? 'decimal' : format,
        file,
        language,
      );
      // In the font Symbol, a, b and c are Greek.
      return text.includes('<') ? text : textIn(text, fonts, file);
    })
    .join('');
}

export function labeller(file: WordFile): Labeller {
  const lists = listsIn(file.numbering);
  return (layers, language) => {
    const inherited = (key: string): string | undefined =>
      propertyIn(layers, 'pPr', 'numPr', key)?.attributes.val;
    const id = inherited('numId');
    const list = id && id !== '0' ? lists.get(id) : undefined;
    if (!list) return undefined;
    const ofStyle = list.levels.findIndex(
      ({ style }) => style && style === layers[1]?.attributes.styleId,
    );
    const depth = Number(inherited('ilvl') ?? Math.max(ofStyle, 0));
    const own = list.levels[depth];
    if (!own) return undefined;
    count(list, depth);
    const html =
      labelOf(list, own, file, language) + unknownIn(own.rules, file).map(markFor).join('');
    return { depth, html, isBullet: own.format === 'bullet' };
  };
}
