// A content control wraps text, paragraphs, rows or cells. Mostly its content is its value.
import { localOf } from '../ooxml/namespaces.ts';
import {
  allNamed,
  childAt,
  childrenNamed,
  type Element,
  emptyElement,
  findAll,
} from '../ooxml/tree.ts';
import { checkBox } from './fields.ts';
import { unknownIn } from './story.ts';
import { isOn } from './styles.ts';
import type { WordFile } from './word-file.ts';

/** Word fills a bound control anew from its data, and programs often change only that. */
function boundValue(properties: Element | undefined, { data }: WordFile): string | undefined {
  const { xpath = '' } = childAt(properties, 'dataBinding')?.attributes ?? {};
  const steps = xpath
    .split('/')
    .slice(1)
    .map((step) => /^(@?)(?:[\w.-]+:)?([^[]+)(?:\[(\d+)\])?$/.exec(step) ?? []);
  let found: Element | undefined = { ...emptyElement(), children: data };
  for (const [, isAttribute, name = '', index = 1] of steps) {
    if (isAttribute) return found?.attributes[name];
    found = found?.children.filter((child) => localOf(child.name) === name)[Number(index) - 1];
  }
  return steps.length && !found?.children.length ? found?.text : undefined;
}

/** What the control shows in place of its stored content, if anything. */
function currentValue(
  properties: Element | undefined,
  isEmpty: boolean,
  file: WordFile,
): string | undefined {
  const bound = boundValue(properties, file);
  const box = childAt(properties, 'w14:checkbox');
  const list = childAt(properties, 'dropDownList') ?? childAt(properties, 'comboBox');
  if (box)
    return checkBox(isOn(bound ? emptyElement('', { val: bound }) : childAt(box, 'w14:checked')));
  if (list) {
    const chosen = bound || (isEmpty ? list.attributes.lastValue : undefined);
    const item = childrenNamed(list, 'listItem').find(
      ({ attributes }) => attributes.value === chosen,
    );
    return chosen && (item?.attributes.displayText ?? chosen);
  }
  const date = childAt(properties, 'date');
  if (date) return isEmpty ? (bound || date.attributes.fullDate)?.slice(0, 10) : undefined;
  return childAt(properties, 'text') && bound;
}

/** The content with the text of its first run replaced, and without the other runs. */
function withText(content: Element, text: string, isInline: boolean): Element[] {
  const [first] = allNamed(content, 'r');
  const look = childAt(first, 'rPr')?.children.filter(({ name }) => name !== 'rFonts') ?? [];
  const children = [
    { ...emptyElement('rPr'), children: look },
    { ...emptyElement('t'), text },
  ];
  let runs = [{ ...emptyElement('r'), children }];
  if (isInline) return runs;
  const paragraphs = allNamed(content, 'p');
  for (const paragraph of paragraphs) {
    paragraph.children = [...childrenNamed(paragraph, 'pPr'), ...runs];
    runs = [];
  }
  return paragraphs.length ? content.children : [{ ...emptyElement('p'), children: runs }];
}

export function contentOf(control: Element, file: WordFile, isInline: boolean): Element[] {
  const properties = childAt(control, 'sdtPr');
  unknownIn(properties, file);
  const content = childAt(control, 'sdtContent') ?? emptyElement();
  const text = findAll(content, ({ name }) => name === 't' || name === 'sym');
  const stored = text.map((each) => (each.name === 't' ? each.text : '?')).join('');
  const value = currentValue(properties, !stored.trim(), file);
  // A box may have ticks of its own.
  const isOwnBox = childAt(properties, 'w14:checkbox') && /[^☐☒\s]/.test(stored);
  const isSame = value?.replace(/\s/g, '') === stored.replace(/\s/g, '');
  const others = control.children.filter(({ name }) => !/^sdt(?:Pr|EndPr|Content)$/.test(name));
  return [
    ...others,
    ...(!value || isSame || isOwnBox ? content.children : withText(content, value, isInline)),
  ];
}
