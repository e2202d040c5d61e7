// The XML of a Word file (ECMA-376). Its two editions differ in their namespaces, so those are ignored.
import { DOMParser } from '@xmldom/xmldom';
import { Fault } from '../../source/bytes/fault.ts';

export function parseXml(bytes: Uint8Array): Document {
  function refuse(): never {
    throw new Fault('damaged');
  }
  const errorHandler = { warning() {}, error: refuse, fatalError: refuse };
  return new DOMParser({ errorHandler }).parseFromString(new TextDecoder().decode(bytes));
}

export const allNamed = (root: Document | Element | undefined, name: string): Element[] =>
  Array.from(root?.getElementsByTagNameNS('*', name) ?? []);

/** The element at the end of a path of child names. */
export function childAt(from: Element | undefined, ...path: string[]): Element | undefined {
  let element = from;
  for (const name of path)
    element = (Array.from(element?.childNodes ?? []) as Element[]).find(
      ({ localName }) => localName === name,
    );
  return element;
}

export const attributeOf = (element: Element | undefined, name: string): string | undefined =>
  Array.from(element?.attributes ?? []).find(({ localName }) => localName === name)?.value;

export const valueAt = (from: Element | undefined, ...path: string[]): string | undefined =>
  attributeOf(childAt(from, ...path), 'val');
