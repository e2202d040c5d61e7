// The properties of a paragraph or a run: its own, and else those of its styles.

import { isTrue } from '../ooxml/reader.ts';
import { allNamed, byAttribute, childAt, type Element, valueAt } from '../ooxml/tree.ts';

const MAX_DEPTH = 20;

/** Elements with a `pPr` or an `rPr`, from the one that wins. */
export type Layers = Element[];

/** A switch is on unless it says otherwise. */
export function isOn(element: Element | undefined): boolean {
  const value = element?.attributes.val;
  return Boolean(element) && (value === undefined || isTrue(value));
}

export function propertyIn(layers: Layers, ...path: string[]): Element | undefined {
  for (const layer of layers) {
    const found = childAt(layer, ...path);
    if (found) return found;
  }
  return undefined;
}

export class Styles {
  /** Those of the whole document. */
  readonly defaults: Layers;
  #byId: Map<string | undefined, Element>;
  #usual: Map<string | undefined, Element>;

  constructor(root: Element) {
    const all = allNamed(root, 'style');
    this.#byId = byAttribute(all, 'styleId');
    this.#usual = byAttribute(
      all.filter(({ attributes }) => isTrue(attributes.default)),
      'type',
    );
    this.defaults = childAt(root, 'docDefaults')?.children ?? [];
  }

  /** A style, and those that it is based on. */
  chainOf(type: 'paragraph' | 'character' | 'table', id: string | undefined): Layers {
    const chain: Layers = [];
    let style = (id && this.#byId.get(id)) || this.#usual.get(type);
    while (style && chain.length < MAX_DEPTH && !chain.includes(style)) {
      chain.push(style);
      style = this.#byId.get(valueAt(style, 'basedOn') ?? '');
    }
    return chain;
  }
}
