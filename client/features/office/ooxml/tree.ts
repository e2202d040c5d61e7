// A part that is small enough to be read whole.
import { Fault } from '../../../source/bytes/fault.ts';
import type { Part } from './parts.ts';
import type { Attributes } from './reader.ts';
import { readAllXml } from './xml.ts';

const MAX_ELEMENTS = 4_000_000;

export interface Element {
  name: string;
  attributes: Attributes;
  children: Element[];
  /** Its own, without that of its children. */
  text: string;
}

export const emptyElement = (name = '', attributes: Attributes = {}): Element => ({
  name,
  attributes,
  children: [],
  text: '',
});

/** A missing part gives an empty element. */
export async function readTree(part: Part | undefined): Promise<Element> {
  const top = emptyElement();
  const open = [top];
  let count = 0;
  await readAllXml(part, {
    open(name, attributes) {
      if (++count > MAX_ELEMENTS) throw new Fault('tooComplex');
      const element = emptyElement(name, attributes);
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(text) {
      (open.at(-1) as Element).text += text;
    },
    close: () => open.pop(),
  });
  return top.children[0] ?? top;
}

export const childrenNamed = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

/** The element at the end of a path of child names. */
export const childAt = (from: Element | undefined, ...path: string[]): Element | undefined =>
  path.reduce((parent, name) => parent?.children.find((child) => child.name === name), from);

export const valueAt = (from: Element | undefined, ...path: string[]): string | undefined =>
  childAt(from, ...path)?.attributes.val;

/** The descendants that `fits`, in the order of the file. It does not look inside those. */
export const findAll = (
  from: Element | undefined,
  fits: (element: Element) => boolean,
): Element[] =>
  from?.children.flatMap((child) => (fits(child) ? child : findAll(child, fits))) ?? [];

export const allNamed = (from: Element | undefined, name: string): Element[] =>
  findAll(from, (element) => element.name === name);

export const byAttribute = (elements: Element[], name: string): Map<string | undefined, Element> =>
  new Map(elements.map((element) => [element.attributes[name], element]));
