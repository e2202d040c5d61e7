// Word stores no numbers of list items and headings, only the rules for them, which mammoth does not follow.
import { numberText } from './number-text.ts';
import { allNamed, attributeOf, childAt, valueAt } from './word-xml.ts';

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const MAX_STYLE_DEPTH = 20;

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
}

interface List {
  levels: Level[];
  /** By level. Lists of the same definition share them, and so continue one another. */
  counters: (number | undefined)[];
  /** The levels that start again where this list first uses them. */
  restarts: Set<number>;
}

const byAttribute = (elements: Element[], name: string): Map<string | undefined, Element> =>
  new Map(elements.map((element) => [attributeOf(element, name), element]));

function levelOf(rules: Element | undefined, depth: number, start: string | undefined): Level {
  const isLegal = childAt(rules, 'isLgl') && !/^(?:0|false)$/.test(valueAt(rules, 'isLgl') ?? '');
  return {
    pattern: valueAt(rules, 'lvlText') ?? '',
    format: valueAt(rules, 'numFmt'),
    start: Number(start ?? valueAt(rules, 'start') ?? 0),
    restartsAbove: Number(valueAt(rules, 'lvlRestart') ?? depth),
    isLegal: Boolean(isLegal),
    style: valueAt(rules, 'pStyle'),
  };
}

function listsIn(numbering: Document): Map<string | undefined, List> {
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
    lists.set(attributeOf(list, 'numId'), { levels, counters, restarts });
  }
  return lists;
}

function nextLabel({ levels, counters, restarts }: List, depth: number): string {
  const own = levels[depth];
  if (!own) return '';
  if (restarts.delete(depth)) counters[depth] = undefined;
  for (const [at, { start, restartsAbove }] of levels.entries()) {
    if (at < depth) counters[at] ??= start;
    else if (at === depth) counters[at] = (counters[at] ?? start - 1) + 1;
    else if (depth < restartsAbove) counters[at] = undefined;
  }
  if (own.format === 'bullet') return '';
  return own.pattern.replace(/%([1-9])/g, (_, level: string) => {
    const { start, format } = levels[Number(level) - 1] as Level;
    return numberText(counters[Number(level) - 1] ?? start, own.isLegal ? 'decimal' : format);
  });
}

/** Gives the label of each next paragraph of a document, such as "2.1" or "(c)"; or ''. */
export function labeller(numbering: Document, styleSheet?: Document): (p: Element) => string {
  const lists = listsIn(numbering);
  const styles = byAttribute(allNamed(styleSheet, 'style'), 'styleId');
  return (paragraph) => {
    // The paragraph, its style, and the styles that this is based on.
    const chain = [paragraph];
    let name = valueAt(paragraph, 'pPr', 'pStyle');
    while (name && styles.has(name) && chain.length < MAX_STYLE_DEPTH) {
      chain.push(styles.get(name) as Element);
      name = valueAt(styles.get(name), 'basedOn');
    }
    const inherited = (key: string): string | undefined =>
      chain.map((each) => valueAt(each, 'pPr', 'numPr', key)).find(Boolean);
    const id = inherited('numId');
    const list = id ? lists.get(id) : undefined;
    if (!list) return '';
    const ofStyle = list.levels.findIndex(
      ({ style }) => style && style === attributeOf(chain[1], 'styleId'),
    );
    return nextLabel(list, Number(inherited('ilvl') ?? Math.max(ofStyle, 0)));
  };
}

/** A text box is stored twice, and mammoth reads the copy in `Fallback`. */
function isUnread(paragraph: Element): boolean {
  for (let node: Node | null = paragraph; node; node = node.parentNode)
    if ((node as Element).localName === 'Choice') return true;
  return Boolean(childAt(paragraph, 'pPr', 'rPr', 'del'));
}

/** Writes each paragraph's label into it as text. */
export function writeLabels(part: Document, labelOf: (paragraph: Element) => string): void {
  for (const paragraph of allNamed(part, 'p')) {
    const properties = childAt(paragraph, 'pPr');
    const label = properties && !isUnread(paragraph) && labelOf(paragraph);
    if (!label) continue;
    const { namespaceURI, tagName } = paragraph;
    const create = (name: string): Element =>
      part.createElementNS(namespaceURI, tagName.replace(/p$/, name));
    const run = paragraph.insertBefore(create('r'), properties.nextSibling);
    run.appendChild(create('t')).appendChild(part.createTextNode(`${label} `));
  }
}
