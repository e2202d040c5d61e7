// How a run looks, as far as that bears on its meaning.
import { escaped } from '../../../ui/escaped.ts';
import { isPrivate, isSymbolFont, symbolFor } from '../ooxml/symbols.ts';
import { childAt, type Element, valueAt } from '../ooxml/tree.ts';
import { markFor } from './markup.ts';
import { type Place, unknownIn } from './story.ts';
import { isOn, type Layers, propertyIn } from './styles.ts';
import type { WordFile } from './word-file.ts';

/** In half points. Text that is raised by less only fits its neighbours. */
const LEAST_RAISE = 4;

export interface Fonts {
  ascii?: string;
  other?: string;
}

export interface Look {
  isHidden: boolean;
  /** Starts of tags. */
  tags: string[];
  fonts: Fonts;
  language?: string;
}

/** Pasted text often has a nearly white background, which means nothing. */
export function isShaded(shading: Element | undefined): boolean {
  const { val = 'clear', fill = 'auto' } = shading?.attributes ?? {};
  return (
    !/^(?:clear|nil)$/.test(val) || (/^[\da-f]{6}$/i.test(fill) && !/^(?:[ef].){3}$/i.test(fill))
  );
}

export function fontsIn(layers: Layers): Fonts {
  const all = layers.map((layer) => childAt(layer, 'rPr', 'rFonts')?.attributes ?? {});
  const named = (key: string): string | undefined =>
    all.map((each) => each[`${key}Theme`] ?? each[key]).find(Boolean);
  return { ascii: named('ascii'), other: named('hAnsi') };
}

/** `owner` has the `rPr`: a run, or the properties of a paragraph for its mark. */
export function lookOf(owner: Element | undefined, place: Place): Look {
  const { file } = place.conversion;
  const own = owner ? [owner] : [];
  const ofCharacter = file.styles.chainOf('character', valueAt(owner, 'rPr', 'rStyle'));
  const styles = [ofCharacter, place.paragraphStyles, place.tableStyles];
  const layers = [...own, ...styles.flat(), ...file.styles.defaults];
  const setting = (name: string): string | undefined =>
    propertyIn(layers, 'rPr', name)?.attributes.val;
  for (const style of layers.slice(own.length)) unknownIn(childAt(style, 'rPr'), file);

  /** Italics in an italic paragraph are upright: each kind of style switches these over. */
  function isSwitchedOn(name: string): boolean {
    const set = styles.map((chain) => propertyIn(chain, 'rPr', name));
    if (childAt(owner, 'rPr', name) || !set.some(Boolean))
      return isOn(propertyIn(layers, 'rPr', name));
    return set.filter(isOn).length % 2 === 1;
  }
  const raise = place.isDropCap ? 0 : Number(setting('position') ?? 0);
  const script = setting('vertAlign');
  const tags = [
    isSwitchedOn('b') && 'strong',
    isSwitchedOn('i') && 'em',
    propertyIn(layers, 'rPr', 'u') && (setting('u') ?? 'none') !== 'none' && !place.link && 'u',
    (isSwitchedOn('strike') || isOn(propertyIn(layers, 'rPr', 'dstrike'))) && 's',
    ((setting('highlight') ?? 'none') !== 'none' || isShaded(propertyIn(layers, 'rPr', 'shd'))) &&
      'mark',
    !/^(?:none|nil)$/.test(setting('bdr') ?? 'none') && 'span class="boxed"',
    isSwitchedOn('caps')
      ? 'span class="caps"'
      : isSwitchedOn('smallCaps') && 'span class="small-caps"',
    (script === 'superscript' || raise >= LEAST_RAISE) && 'sup',
    (script === 'subscript' || raise <= -LEAST_RAISE) && 'sub',
  ];
  return {
    isHidden: isSwitchedOn('vanish'),
    tags: tags.filter((tag) => typeof tag === 'string'),
    fonts: fontsIn(layers),
    language: layers.map((layer) => valueAt(layer, 'rPr', 'lang')).find(Boolean),
  };
}

/** What a character stands for in these fonts, or undefined if we cannot tell. */
export function characterIn(
  char: string,
  { ascii, other }: Fonts,
  file: WordFile,
): string | undefined {
  const candidates = char < '\x80' ? [ascii] : isPrivate(char) ? [other, ascii] : [other ?? ascii];
  const font = candidates.find(
    (each) => each && (isSymbolFont(each) || file.symbolFonts.has(each)),
  );
  if (font) return symbolFor(char, font);
  return isPrivate(char) ? undefined : char;
}

/** Text as HTML. */
export function textIn(text: string, fonts: Fonts, file: WordFile): string {
  const isPlain = ['m', 'é'].every((char) => characterIn(char, fonts, file) === char);
  if (isPlain && !isPrivate(text)) return escaped(text);
  const chars = [...text].map((char) => characterIn(char, fonts, file));
  const mark = (): string => markFor(file.leftOut.add('partSymbol', fonts.other ?? fonts.ascii));
  // Neighbours share a mark.
  return chars
    .map((char, at) =>
      char === undefined ? (at && chars[at - 1] === undefined ? '' : mark()) : escaped(char),
    )
    .join('');
}
