// Elements that only wrap others, at any level. Tracked changes count as accepted.
import type { Element } from '../ooxml/tree.ts';
import { contentOf } from './controls.ts';
import { MARKERS } from './elements.ts';
import type { Conversion } from './story.ts';

const isRemoval = ({ name }: Element): boolean => /^(?:del|moveFrom|cellDel)$/.test(name);
const isAddition = ({ name }: Element): boolean => /^(?:ins|moveTo|cellIns)$/.test(name);

/** Whether the properties of a row, a cell or a paragraph's mark say that it was removed. */
export function wasRemoved(properties: Element | undefined, conversion: Conversion): boolean {
  const changes = properties?.children.filter((each) => isRemoval(each) || isAddition(each)) ?? [];
  conversion.hasChanges ||= changes.length > 0;
  return changes.some(isRemoval);
}

/** The elements themselves, or for a container those inside it. */
export function unwrapped(
  elements: Element[],
  conversion: Conversion,
  isInline = false,
): Element[] {
  return elements.flatMap((element) => {
    const { name, children } = element;
    conversion.hasChanges ||= isRemoval(element) || isAddition(element);
    if (MARKERS.has(name) || isRemoval(element)) return [];
    if (name === 'sdt')
      return unwrapped(contentOf(element, conversion.file, isInline), conversion, isInline);
    const isWrapper = isAddition(element) || name === 'customXml' || name === 'smartTag';
    return isWrapper ? unwrapped(children, conversion, isInline) : element;
  });
}
